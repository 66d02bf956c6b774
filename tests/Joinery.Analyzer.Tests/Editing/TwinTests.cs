using Joinery.Analyzer.Tests.Harness;

namespace Joinery.Analyzer.Tests.Editing;

/// <summary>The types of a compilation share the solver's replies.</summary>
public class TwinTests
{
    [Fact]
    public async Task A_type_that_is_nearly_a_proved_one_gets_its_own_verdict()
    {
        var project = new LiveProject { Solver = own => own, [".editorconfig"] = "[*.cs]\njoinery_repair_budget = 0" };
        project["Models.cs"] = """
            [Replicated] partial record First([MaxWins] int Low, [MaxWins] int High) { [Invariant] bool Holds => Low <= High; }
            [Replicated] partial record Renamed([MaxWins] int Start, [MaxWins] int End) { [Invariant] bool InOrder => Start <= End; }
            [Replicated] partial record OtherPolicy([MaxWins] int Low, [MinWins] int High) { [Invariant] bool Holds => Low <= High; }
            [Replicated] partial record OtherRule([MaxWins] int Low, [MaxWins] int High) { [Invariant] bool Holds => Low != High; }
            [Replicated] partial record BrokenTwin([MaxWins] int Start, [MinWins] int End) { [Invariant] bool InOrder => Start <= End; }
            """;

        var found = await project.AnalyzeAsync();

        Assert.Equal(["JOIN400", "JOIN400", "JOIN201", "JOIN201", "JOIN201"], found.Select(diagnostic => diagnostic.Id));
        Assert.DoesNotContain("Low", found[^1].GetMessage(null), StringComparison.Ordinal);
        Assert.Contains("Start", found[^1].GetMessage(null), StringComparison.Ordinal);
    }
}
