using Joinery.Generator.Tests.Support;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator.Tests.TableRules;

public class RuleFileTests
{
    private const string Row = "[ReplicatedRow] public partial record Line([PrimaryKey] int Id, [Lww] int Amount);";

    private const string Order = $$"""
        {{Row}}
        public static class Limits { public static bool IsSmall(Line line) => line.Amount < 10; }
        [Replicated] public partial record Order(Table<int, Line> Lines) { [Invariant] private bool IsSmall => Lines.All(line => Limits.IsSmall(line)); }
        """;

    private const string Refusal = """
        public static class Script
        {
            public static string Run()
            {
                var replica = new Shop.Replica(new Shop(new(Table<int, Line>.Empty)));
                try { replica.Update(shop => new(new(shop.Order.Lines.Insert(new(1, 10))))); return "accepted"; }
                catch (UpdateRefusedException refusal) { return $"{refusal.Member} {replica.Value is Joinery.Runtime.ITableRules<Shop>}"; }
            }
        }
        """;

    [Theory]
    [InlineData("public static class Limits", "// A comment moves everything.\nclass Other { }\npublic static class Limits", 0)]
    [InlineData("< 10", "< 11", 1)]
    public void Only_an_edit_to_what_a_rule_runs_writes_its_file_again(string before, string after, int written)
    {
        // A program has no export, which would follow the bodies of its rules.
        var compilation = Build.Compile(Order).WithOptions(new(OutputKind.ConsoleApplication));
        var edited = compilation.ReplaceSyntaxTree(compilation.SyntaxTrees[0], Build.Parse(Order.Replace(before, after), "Model.cs"));

        var result = Build.Driver().RunGenerators(compilation).RunGenerators(edited).GetRunResult().Results[0];

        var outputs = result.TrackedOutputSteps.Values.SelectMany(steps => steps).SelectMany(step => step.Outputs);
        Assert.Single(result.GeneratedSources, source => Build.IsRuleFile(source.SyntaxTree));
        Assert.Equal(written, outputs.Count(output => output.Reason is not (IncrementalStepRunReason.Cached or IncrementalStepRunReason.Unchanged)));
    }

    [Fact]
    public void A_record_with_no_query_gets_no_file() =>
        Assert.Empty(Build.Of(Row + "[Replicated] partial record Order(Table<int, Line> Lines) { [Invariant] bool IsShort => Lines.Count < 9; }").AssertClean().RuleFiles);

    [Fact]
    public void A_record_follows_the_rules_of_one_from_a_library()
    {
        var library = Build.Image(new Build(Build.Compile(Order).WithAssemblyName("Library")).AssertClean().Output);

        var build = Build.Of("[Replicated] public partial record Shop(Order Order);" + Refusal, MetadataReference.CreateFromImage(library)).AssertClean();

        Assert.Equal("Order.IsSmall True", build.RunBeside(library));
    }

    [Theory]
    [InlineData("[Replicated] readonly partial record struct Order(Table<int, Line> Lines) { [Invariant] bool Holds => Lines.All(static line => line.Amount > 0); }")]
    [InlineData("namespace A.@class { public partial class Outer { [Replicated] private sealed partial record @event(Table<int, Line> @int) { [Invariant] bool @bool => @int.All(@this => @this.Amount > 0); } } }")]
    [InlineData("[Replicated] partial record Order(Table<int, Line> Lines, [Lww] int s, [Lww] int v, [Lww] int name) { [Invariant] bool Holds => Lines.All(row_1 => row_1.Amount > s + v + name); }")]
    [InlineData("[Replicated] partial record Order([property: Obsolete] Table<int, Line> Lines) { [Invariant, Obsolete] bool Holds => Lines.All(line => line.Amount > 0); }")]
    [InlineData("""[Replicated] partial record Order([property: Obsolete("", true)] Table<int, Line> Lines) { [Invariant, Obsolete] bool Holds => Lines.All(line => line.Amount > 0); }""")]
    [InlineData("file static class Hidden { public static bool Is(Line line) => line.Amount > Least; static readonly int Least = 1; } [Replicated] partial record Order(Table<int, Line> Lines) { [Invariant] bool Holds => Lines.All(line => line.Id > 0); [Invariant] bool Other => Lines.All(Hidden.Is); }")]
    public void An_unusual_declaration_is_rewritten_and_builds_cleanly(string source) => Assert.Single(Build.Of(Row + source).AssertClean().RuleFiles);

    [Fact]
    public void Helpers_that_double_at_each_level_do_not_hold_up_the_build()
    {
        var helpers = string.Concat(Enumerable.Range(0, 40).Select(level => $"int Level{level}(int x) => Level{level + 1}(x) + Level{level + 1}(x) + Level{level + 1}(x);"));

        var build = Build.Of(Row + $"[Replicated] partial record Order(Table<int, Line> Lines) {{ [Invariant] bool Holds => Lines.All(line => Level0(line.Id) > 0); {helpers} int Level40(int x) => x; }}");

        Assert.InRange(build.AssertClean().RuleFiles.Sum(file => file.Length), 0, 100_000);
    }

    [Fact]
    public void No_missing_token_of_a_rule_gives_a_crash_or_a_copy_with_errors()
    {
        const string Rule = """
            bool Holds() { var big = Lines.Where(a => a.Amount is > 3 and var n); return big.All(a => Lines.Keys.Contains(a.Id) && Near(a, Lines[a.Id]) || Lines.Sum(b => (long)b.Amount) > (1, 2).Item1);
                static bool Near(Line a, Line b) => a switch { { Id: 1 } => true, _ => $"{b.Id}" != nameof(a) }; }
            """;
        var driver = Build.Driver();
        foreach (var token in Build.Parse(Rule, "").GetRoot().DescendantTokens())
        {
            var source = $"{Row} [Replicated] partial record Order(Table<int, Line> Lines) {{ [Invariant] {Rule.Remove(token.SpanStart, token.Span.Length)} }}";

            driver = driver.RunGeneratorsAndUpdateCompilation(Build.Compile(source).WithOptions(new(OutputKind.ConsoleApplication)), out var output, out var crashes);

            var errors = output.SyntaxTrees.Where(Build.IsRuleFile).SelectMany(file => output.GetSemanticModel(file).GetMethodBodyDiagnostics());
            Assert.DoesNotContain(errors.Concat(crashes), found => found.Severity >= DiagnosticSeverity.Warning && !found.Id.StartsWith("JOIN", StringComparison.Ordinal));
        }
    }
}
