using Joinery.Analyzer.Tests.Harness;
using Joinery.Prover.Model;

namespace Joinery.Analyzer.Tests.Differential;

public class CaseReplayTests
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Cases");

    /// <summary>A lattice on its own is refuted by two values, not by a run.</summary>
    public static TheoryData<string> Refuted =>
    [
        .. from path in Directory.GetFiles(Folder, "*.cs", SearchOption.AllDirectories).Order()
           let source = File.ReadAllText(path)
           where source.StartsWith("// expect: JOIN201", StringComparison.Ordinal) && source.Contains("[Replicated]", StringComparison.Ordinal)
           select Path.GetRelativePath(Folder, path),
    ];

    [Theory]
    [MemberData(nameof(Refuted))]
    public void A_counterexample_happens_on_real_replicas(string name)
    {
        var project = UserProject.OfFile(File.ReadAllText(Path.Combine(Folder, name)));

        var runs = project.ProvedTypes.SelectMany(
            type => project.Prove(type).Verdict.Findings.Where(finding => finding is { Fault: Fault.InvariantBroken, Run: not null }),
            (type, finding) => (Type: type, Finding: finding)).ToList();

        Assert.NotEmpty(runs);
        runs.ForEach(run => RunReplay.AssertBreaksItsRule(LoadedModel.Of(project, run.Type), run.Finding));
    }
}
