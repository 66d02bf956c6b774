using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using Joinery.Analyzer.Reporting;
using Joinery.Analyzer.Tests.Harness;
using Joinery.Prover.Search;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Joinery.Analyzer.Tests.Reporting;

public sealed class ReportTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("joinery-report-").FullName;

    private string Page => File.ReadAllText(Path.Combine(folder, "report.html"));

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public async Task Each_type_has_its_verdicts_and_each_counterexample_a_lane_for_each_replica()
    {
        var diagnostics = await BuildAsync("""
            [Replicated] public partial record Likes([Additive] int Count);
            [Lattice] public partial record Mine(int X) { public Mine Merge(Mine other) => this; }
            [Replicated] public partial record Holder(Mine Mine);
            [Replicated] public partial record Typo(string Text);
            [Replicated] public partial record Pair([Lww] bool A, [Lww] bool B) { [Invariant] public bool NotBoth => !(A && B); }
            """);

        Assert.Equal(["JOIN101", "JOIN201", "JOIN400"], diagnostics.Select(found => found.Id).Order());
        Assert.Equal(["Mine refuted", "Pair refuted", "Holder not proved", "Typo not proved", "Likes proved"], Texts(Page, "<h2>(.*?)<small>"));
        Assert.Contains("Model.cs:5", Section("Typo"));
        Assert.Contains("JOIN007", Section("Typo"));
        Assert.Contains("It holds Mine", Section("Holder"));
        Assert.Contains("The totals of Likes.Count stay within their type's range.", Texts(Section("Likes"), "<li>(.*?)</li>"));
        Assert.Contains("✗ 'NotBoth' always holds (refuted)", Texts(Section("Pair"), "<li>(.*?)</li>"));
        Assert.DoesNotContain("✓", Section("Pair"));
        Assert.Equal(["Replica A", "Replica B"], Texts(Section("Pair"), "class=\"replica\".*?>(.*?)</div>"));
        Assert.Equal(["All start from A = false B = false", "Merged A = true B = true"], Texts(Section("Pair"), "class=\"state.*?>(.*?)</div>"));
        Assert.Equal(["sets A = true", "sets B = true"], Texts(Section("Pair"), "class=\"moment\".*?</b>(.*?)</div>").Order());
        Assert.Equal(2, Texts(Section("Mine"), "class=\"moment\".*?</b>(.*?)</div>").Distinct().Count());
    }

    [Fact]
    public void A_merge_in_mid_run_is_an_arrow_from_lane_to_lane()
    {
        var picture = TimelinePicture.Of(Timeline.Of(RunWithMerges.Finding)).ToString();

        Assert.Equal(["A1 sets Count = 1", "A2 sets Count = 2", "B1 sets Count = 3", "A3 sets Count = 6", "B2 sets Count = 4"], Texts(picture, "class=\"moment\".*?>(.*?)</div>"));
        Assert.Equal(["right\" style=\"grid-area:5/2/auto/4\">merges A1", "left\" style=\"grid-area:7/2/auto/4\">merges B1"], Regex.Matches(picture, "arrival (.*?)</span>").Select(arrow => arrow.Groups[1].Value.Replace("<span>", "")));
    }

    [Fact]
    public async Task The_table_has_named_and_implied_locks_and_user_text_stays_text()
    {
        await BuildAsync("""
            [Replicated] public partial record Desk([Coordinated] string Chair, [Lww] string Note, [Lww] bool Open)
            {
                [Invariant] public bool Quiet => !Open || Note != "</code><script>{0}";
                [Operation] public Desk Elect(string name) => this with { Chair = name };
                [Operation, SharedLock("<b>&", Per = nameof(room))] public Desk Write(int room, string note) => this with { Note = note };
                [Operation, RangeLock("<b>&", nameof(from), nameof(to), Per = nameof(id))] public Desk Book(int id, int from, int to) => this with { Open = true };
            }
            """);

        Assert.Equal(
            [
                "if both change Desk.Chair implied lock", "never", "never",
                "never", "never", "if room equals id lock \"<b>&\"",
                "never", "if id equals room lock \"<b>&\"", "if id is the same and from..to overlaps lock \"<b>&\"",
            ],
            Texts(Page, "<td class.*?>(.*?)</td>"));
        Assert.Contains("&lt;/code&gt;&lt;script&gt;{0}", Page);
        Assert.DoesNotMatch("<script|<b>&|<link|<img|src=|url\\(|@import", Page);
    }

    [Fact]
    public async Task Only_the_calls_that_can_meet_on_a_rows_lock_are_said_to()
    {
        await BuildAsync("""
            [ReplicatedRow(DeleteConflict.Coordinated)] public partial record Tag([PrimaryKey] int Id);
            [Replicated] public partial record Tags(Table<int, Tag> All)
            {
                [Operation] public Tags Add(int id) => new(All.Insert(new(id)));
                [Operation] public Tags Remove(int id) => new(All.Delete(id));
            }
            """);

        const string Meet = "if they meet on a row of Tag implied lock";
        Assert.Equal(["never", Meet, Meet, Meet], Texts(Page, "<td class.*?>(.*?)</td>"));
    }

    [Fact]
    public async Task The_queries_are_written_although_the_verdict_is_cached()
    {
        const string Source = "[Replicated] public partial record Mark([MaxWins] int Height) { [Invariant] public bool Positive => Height > 0; }";
        await Editor.Of(Source).WithSettings("joinery_repair_budget = 0").VerdictsAsync();

        await BuildAsync(Source);

        var queries = Directory.GetFiles(Assert.Single(Directory.GetDirectories(Path.Combine(folder, "queries"), "Mark.*"))).Select(File.ReadAllText).ToList();
        Assert.All(queries, query => Assert.Matches(@"(?s)^\(set-option .*\(check-sat.*\n; (sat|unsat|unknown)\n$", query));
        Assert.Contains(queries, query => query.EndsWith("; unsat\n", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Before_the_analyzer_runs_every_type_is_listed_as_not_proved()
    {
        var project = Requesting("""
            [ReplicatedRow] public record Row([PrimaryKey] int Id);
            [Replicated] public partial record Rows(Table<int, Row> All);
            [Replicated] public partial record Fine([Lww] int X);
            """);

        CSharpGeneratorDriver.Create([new DraftReport().AsSourceGenerator()], project.AnalyzerOptions.AdditionalFiles).RunGenerators(await project.GetCompilationAsync());

        Assert.Equal(["Fine not proved", "Rows not proved"], Texts(Page, "<h2>(.*?)<small>"));
        Assert.Contains("JOIN001", Section("Rows"));
        Assert.Contains("The proof did not run", Section("Fine"));
    }

    // What a reader sees of each match.
    private static List<string> Texts(string html, string pattern) => [.. Regex.Matches(html, pattern, RegexOptions.Singleline)
        .Select(match => WebUtility.HtmlDecode(Regex.Replace(match.Groups[1].Value, @"(<[^>]*>|\s)+", " ").Trim()))];

    private string Section(string type) => Regex.Match(Page, $"<h2>{type} .*?</section>", RegexOptions.Singleline).Value;

    private Project Requesting(string source) => Editor.Of(source).WithSettings("joinery_repair_budget = 0").Project
        .AddAdditionalDocument(ReportRequest.FileName, $"{folder}/report.html\n/app\n{folder}/queries\n", filePath: "/app/obj/" + ReportRequest.FileName).Project;

    private async Task<IEnumerable<Diagnostic>> BuildAsync(string source)
    {
        var project = Requesting(source);
        var found = await (await project.GetCompilationAsync()).WithAnalyzers([new ProofAnalyzer()], project.AnalyzerOptions).GetAnalyzerDiagnosticsAsync();
        Assert.All(found, diagnostic => Assert.True(diagnostic.Id is not ("AD0001" or "JOIN301"), diagnostic.GetMessage(CultureInfo.InvariantCulture)));
        return found;
    }
}
