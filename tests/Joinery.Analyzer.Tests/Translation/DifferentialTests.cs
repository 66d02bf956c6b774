namespace Joinery.Analyzer.Tests.Translation;

public class DifferentialTests
{
    private static readonly string[] Written = Lines(
        ScalarSnippets.Integers, ScalarSnippets.Nullables, ScalarSnippets.Enums, ScalarSnippets.Decimals, ScalarSnippets.Dates, ScalarSnippets.Text,
        StructureSnippets.Statements, StructureSnippets.Patterns, StructureSnippets.Records, StructureSnippets.Helpers,
        CollectionSnippets.Sets, CollectionSnippets.Dictionaries, CollectionSnippets.Lists, CollectionSnippets.Tables, CollectionSnippets.Queries);

    private static readonly Lazy<SnippetSuite> Suite = new(() => new(Written));

    public static TheoryData<string> Snippets => [.. Written];

    [Theory]
    [MemberData(nameof(Snippets))]
    public void A_snippet_means_what_it_does_when_compiled(string snippet) => Suite.Value.Check(snippet, runs: 80);

    [Fact]
    public void The_project_wide_overflow_check_is_honoured() => CheckAll(Lines(ScalarSnippets.Integers, ScalarSnippets.Nullables, ScalarSnippets.Enums), checkOverflow: true);

    [Fact]
    public void Random_expressions_mean_what_they_do_when_compiled()
    {
        var expressions = new RandomExpressions(seed: 1);
        CheckAll([.. Enumerable.Range(0, 250).Select(_ => expressions.Next()).Distinct()], checkOverflow: false);
    }

    private static void CheckAll(string[] snippets, bool checkOverflow)
    {
        var suite = new SnippetSuite(snippets, checkOverflow);
        Assert.All(snippets, snippet => suite.Check(snippet, runs: 25));
    }

    private static string[] Lines(params string[] tables) => [.. tables.SelectMany(table => table.Split('\n', StringSplitOptions.TrimEntries))];
}
