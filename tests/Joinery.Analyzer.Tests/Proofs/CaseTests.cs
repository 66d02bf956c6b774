using System.Text.RegularExpressions;
using Joinery.Analyzer.Tests.Harness;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Tests.Proofs;

/// <summary>Each file under Cases has its right verdict on its first line.</summary>
public static class CaseTests
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Cases");

    private static TheoryData<string> In(Func<string, bool> isFolder) =>
        [.. Directory.GetFiles(Folder, "*.cs", SearchOption.AllDirectories).Select(path => Path.GetRelativePath(Folder, path)).Where(name => isFolder(Path.GetDirectoryName(name))).Order()];

    private static void Check(string name)
    {
        var source = File.ReadAllText(Path.Combine(Folder, name));
        var expected = Regex.Match(source, "^// expect: (.*)").Groups[1].Value.Trim();
        var project = UserProject.OfFile(source, allowErrors: expected.StartsWith("JOIN0", StringComparison.Ordinal));

        var outcomes = project.ProvedTypes.Select(type => (Type: type, Proof: project.Prove(type))).ToList();
        List<Diagnostic> found = [.. project.Mistakes, .. outcomes.SelectMany(outcome => outcome.Proof.Diagnostics)];

        var errors = found.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error).ToList();
        var proofs = found.Count(diagnostic => diagnostic.Id == "JOIN400");
        Assert.All(found, diagnostic => Assert.Equal("Model.cs", diagnostic.Location.GetLineSpan().Path));
        if (expected == "proved")
        {
            Assert.Empty(errors);
            Assert.Equal(project.ProvedTypes.Count(), proofs);
        }
        else
        {
            Assert.Contains(errors, error => Regex.IsMatch(error.Id, expected == "not proved" ? "^JOIN(1|2|30[12])" : "^" + expected));
            Assert.True(proofs < project.ProvedTypes.Count());
        }

        var replayed = outcomes.Sum(outcome => RunReplay.AssertHappen(project, outcome.Type, outcome.Proof.Verdict?.Findings ?? []));
        Assert.Equal(found.Count(diagnostic => Regex.IsMatch(diagnostic.Id, "^JOIN(1|201)")), replayed);
    }

    // The tests of one class run one at a time.
    public class OfOperations
    {
        public static TheoryData<string> Cases => In(folder => folder == "operations");

        [Theory]
        [MemberData(nameof(Cases))]
        public void A_case_gets_its_verdict_and_its_counterexample_happens(string name) => Check(name);
    }

    public class OfTables
    {
        public static TheoryData<string> Cases => In(folder => folder == "tables");

        [Theory]
        [MemberData(nameof(Cases))]
        public void A_case_gets_its_verdict_and_its_counterexample_happens(string name) => Check(name);
    }

    public class OfTheRest
    {
        public static TheoryData<string> Cases => In(folder => folder is not ("operations" or "tables"));

        [Theory]
        [MemberData(nameof(Cases))]
        public void A_case_gets_its_verdict_and_its_counterexample_happens(string name) => Check(name);
    }
}
