using System.Collections.Immutable;
using System.Globalization;
using System.Numerics;
using Joinery.Analyzer.Caching;
using Joinery.Analyzer.Settings;
using Joinery.Analyzer.Tests.Harness;
using Joinery.Prover.Solving;
using Joinery.Prover.Terms;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Tests.Editing;

public class CacheTests
{
    public const string Mark = "[Lattice] partial record Mark(int X) { public Mark Merge(Mark other) => new(Math.Max(X, other.X)); }";

    [Fact]
    public async Task Edits_that_change_no_model_make_no_query_and_diagnostics_follow_their_code()
    {
        var project = new LiveProject
        {
            ["Day.cs"] = "[Replicated] partial record Day([Lww] bool Ann, [Lww] bool Bob) { [Invariant] bool Covered => Rules.Either(Ann, Bob); }",
            ["Rota.cs"] = "[Replicated] partial record Rota(Day Today) { int Unused() => 1; }" + Mark
                + "[Replicated] partial record Offer([Lww] DateTime Ends) { [Invariant] bool Open => Ends > DateTime.Now; }",
            ["Rules.cs"] = "static class Rules { public static bool Either(bool a, bool b) => a || b; static void Main() { } }",
        };
        var first = Describe(await project.AnalyzeAsync());
        Assert.NotEqual(0, project.Queries);
        Assert.Contains("Proved repair", first[0].Text);
        Assert.Equal(["JOIN201 Covered", "JOIN201 Today Covered", "JOIN400 Mark", "JOIN302 DateTime.Now"], first.Select(found => found.Place));

        Action[] edits =
        [
            () => project["Other.cs"] = "class Other { }",
            () => project.Replace("Main() { }", "Main() { Console.WriteLine(); } static readonly string Title = \"x\"; public static int More() => 1;"),
            () => project.Replace("Unused() => 1", "Unused() => 22"),
            () => project.Replace("[Invariant] bool Covered", "\n\n/// <summary>Someone is in.</summary>\n[Invariant]\nbool   Covered"),
            () => project["Rota.cs"] = "// A header.\n\nclass Before { }\n" + project["Rota.cs"].Replace("DateTime.Now", "\n    DateTime.Now"),
            () => project["Moved/Day.cs"] = project.Files.Remove("Day.cs", out var text) ? text : null,
        ];
        foreach (var edit in edits)
        {
            edit();

            Assert.Equal(first, Describe(await project.AnalyzeAsync()));
            Assert.Equal(0, project.Queries);
        }
    }

    [Fact]
    public async Task Undoing_an_edit_brings_its_verdict_back_without_a_query()
    {
        var project = new LiveProject { ["Model.cs"] = Mark };
        await project.AnalyzeAsync();
        project.Replace("Math.Max(X, other.X)", "X");
        Assert.Equal("JOIN101", await project.IdsAsync());

        project["Model.cs"] = Mark;

        Assert.Equal(("JOIN400", 0), (await project.IdsAsync(), project.Queries));
    }

    [Theory]
    [InlineData("fails", "JOIN301")]
    [InlineData("is missing", "JOIN303")]
    [InlineData("crashes", "JOIN301")]
    public async Task Nothing_is_kept_when_the_solver(string fault, string id)
    {
        var project = new LiveProject { ["Model.cs"] = Mark };
        var working = project.Solver;
        project.Solver = _ => new ScriptedSolver((_, _) => fault switch
        {
            "fails" => new(Satisfiability.Unknown, new Dictionary<Symbol, BigInteger>(), "it died"),
            "is missing" => throw new SolverUnavailableException("none"),
            _ => throw new InvalidOperationException(),
        });
        Assert.Equal(id, await project.IdsAsync());

        project.Solver = working;

        Assert.Equal("JOIN400", await project.IdsAsync());
    }

    [Fact]
    public async Task Another_solver_is_asked_again()
    {
        var project = new LiveProject { ["Model.cs"] = Mark, Solver = own => own };
        Assert.Equal("JOIN400", await project.IdsAsync());

        project[".globalconfig"] = "is_global = true\nbuild_property.JoineryZ3Path = no-such-solver";

        Assert.Equal("JOIN303", await project.IdsAsync());
    }

    [Fact]
    public async Task Code_that_does_not_compile_is_read_again_once_it_does()
    {
        var project = new LiveProject { ["Model.cs"] = Mark.Replace("Math.Max", "Rules.Max"), ["Rules.cs"] = "static class Rules { static int Max(int a, int b) => Math.Max(a, b); }" };
        Assert.Equal(("JOIN302", 0), (await project.IdsAsync(), project.Cache.Count));

        project.Replace("static int", "public static int");

        Assert.Equal("JOIN400", await project.IdsAsync());
    }

    [Theory]
    [InlineData(2, 100)]
    [InlineData(100, 25)]
    public void The_verdict_that_was_used_longest_ago_makes_room(int verdicts, int characters)
    {
        var cache = new VerdictCache(verdicts, characters);
        StoredDiagnostic[] verdict = [new("JOIN400", "ten chars.", [], ImmutableDictionary<string, string>.Empty)];
        static VerdictKey Key(string model) => new(model, Question.Verdict, ProofSettings.Default, "");
        cache.Store(Key("a"), verdict);
        cache.Store(Key("b"), verdict);
        cache.Find(Key("a"));

        cache.Store(Key("c"), verdict);
        cache.Store(Key("too large"), [verdict[0] with { Message = new('x', 101) }]);

        Assert.Equal(["a", "c"], new[] { "a", "b", "c", "too large" }.Where(model => cache.Find(Key(model)) is not null));
    }

    private static List<(string Place, string Text)> Describe(List<Diagnostic> diagnostics) =>
    [
        .. diagnostics.Select(found => (
            string.Join(' ', found.AdditionalLocations.Take(1).Prepend(found.Location).Select(place => place.SourceTree.GetText().ToString(place.SourceSpan)).Prepend(found.Id)),
            $"{found.Severity} {found.Descriptor.HelpLinkUri} {found.GetMessage(CultureInfo.InvariantCulture)} {string.Join(' ', found.Properties.OrderBy(property => property.Key))}")),
    ];
}
