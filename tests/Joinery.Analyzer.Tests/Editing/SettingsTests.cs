using System.Globalization;
using Joinery.Analyzer.Settings;
using Joinery.Analyzer.Tests.Harness;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Joinery.Analyzer.Tests.Editing;

public class SettingsTests
{
    [Fact]
    public async Task A_section_sets_the_budget_of_its_files_and_a_new_budget_is_a_new_proof()
    {
        var project = new LiveProject { ["Easy/Model.cs"] = CacheTests.Mark, ["Hard/Model.cs"] = "namespace Hard;" + CacheTests.Mark };
        Assert.Equal("JOIN400 JOIN400", await project.IdsAsync());

        project[".globalconfig"] = "is_global = true\njoinery_proof_budget = 1";
        Assert.Matches("^(JOIN301 ?)+$", await project.IdsAsync());

        project[".editorconfig"] = "[Hard/*.cs]\njoinery_proof_budget = 20_000_000";
        Assert.Matches("^(JOIN301 )+JOIN400$", await project.IdsAsync());
    }

    [Theory]
    [InlineData("", 10_000_000, 200_000_000)]
    [InlineData("joinery_repair_budget = 0", 10_000_000, 0)]
    [InlineData("JOINERY_Proof_Budget=4_000_000_000 # the most\r\njoinery_repair_budget : 007 \r\n", 4_000_000_000, 7)]
    [InlineData("joinery_proof_budget = 5\n[Model.cs]\njoinery_proof_budget = Unset", 10_000_000, 200_000_000)]
    [InlineData("[Other.cs]\njoinery_proof_budget = 5", 10_000_000, 200_000_000)]
    public void Budgets_are_read(string lines, long proof, long repair)
    {
        var (settings, complaints) = Read(lines);

        Assert.Equal((proof, repair), (settings.ProofBudget, settings.RepairBudget));
        Assert.Empty(complaints);
    }

    [Theory]
    [InlineData("proof", "0")]
    [InlineData("proof", "")]
    [InlineData("proof", "1e7")]
    [InlineData("proof", "20M")]
    [InlineData("proof", "1,000")]
    [InlineData("proof", "1.000")]
    [InlineData("proof", "1 000")]
    [InlineData("proof", "\"1000\"")]
    [InlineData("proof", "4000000001")]
    [InlineData("repair", "-1")]
    [InlineData("repair", "off")]
    [InlineData("repair", "99999999999999999999")]
    public void A_bad_budget_is_named_and_the_default_is_used(string budget, string value)
    {
        var (settings, complaints) = Read($"joinery_{budget}_budget = {value}");

        Assert.Equal(ProofSettings.Default, settings);
        Assert.StartsWith($"JOIN304 'joinery_{budget}_budget' is '{value}', but must be a whole number from ", Assert.Single(complaints), StringComparison.Ordinal);
    }

    [Fact]
    public void A_misspelt_setting_is_named() =>
        Assert.StartsWith("JOIN304 'joinery_prove_budget' is not a setting", Assert.Single(Read("joinery_prove_budget = 5").Complaints), StringComparison.Ordinal);

    [Theory]
    [InlineData("warning", "JOIN101 Warning, JOIN101 Error")]
    [InlineData("none", "JOIN101 Error")]
    public async Task A_lower_severity_holds_for_its_files_and_proves_nothing(string severity, string expected)
    {
        var unsafeMark = CacheTests.Mark.Replace("Math.Max(X, other.X)", "X");
        var project = new LiveProject
        {
            ["Draft.cs"] = unsafeMark + "[Replicated] partial record Holder(Mark Mark); [Replicated] partial record Faulty(int NoPolicy);",
            ["Model.cs"] = "namespace Live;" + unsafeMark,
            [".editorconfig"] = $"[Draft.cs]\ndotnet_diagnostic.JOIN101.severity = {severity}",
        };
        project[".editorconfig"] += $"\ndotnet_diagnostic.{project.Compile().Mistakes.Single().Id}.severity = none";

        Assert.Equal(expected, string.Join(", ", (await project.AnalyzeAsync()).Select(found => $"{found.Id} {found.Severity}")));
    }

    private static (ProofSettings Settings, List<string> Complaints) Read(string lines)
    {
        var files = new ConfigFiles([AnalyzerConfig.Parse("[*.cs]\n" + lines, Path.GetFullPath(".editorconfig"))]);
        var (place, complaints) = (CSharpSyntaxTree.ParseText("", path: Path.GetFullPath("Model.cs")).GetLocation(default), new List<string>());
        return (new SettingsReader(files, place, found => complaints.Add($"{found.Id} {found.GetMessage(CultureInfo.InvariantCulture)}")).Read(), complaints);
    }
}
