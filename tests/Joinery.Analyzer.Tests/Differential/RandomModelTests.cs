using System.Diagnostics;
using Joinery.Analyzer.Tests.Harness;
using Joinery.Prover.Model;
using Xunit.Abstractions;

namespace Joinery.Analyzer.Tests.Differential;

/// <summary>Holds the verdicts on random models to what real replicas do.</summary>
public class RandomModelTests(ITestOutputHelper output)
{
    private const int Histories = 80;

    // Some models take the prover minutes. A usual run has seeds that do not, and a long run gives up on those that do.
    private static readonly int[] QuickSeeds = [3, 5, 7, 9, 11, 14, 15, 16, 18, 22, 23, 1000, 1002, 1004, 1006, 1012, 1014, 1019, 1023];
    private static readonly int[] QuickCoordinatedSeeds = [3, 4, 5, 7, 11, 13, 16, 17, 18, 20, 24, 32, 34, 36, 37, 39, 41];
    private static readonly TimeSpan Patience = LongMode.IsOn ? TimeSpan.FromSeconds(10) : Timeout.InfiniteTimeSpan;

    private enum Result
    {
        Proved,
        ProvedAndLocksWaited,
        ProvedAndRightsMoved,
        ProvedButNeverRun,
        Refuted,
        RefutedByRandomRunsToo,
        NoValidValue,
        Undecided,
        UndecidedAndFalse,
        GivenUp,
        Wrong,
    }

    [Fact]
    public void What_is_proved_never_fails_and_what_is_refuted_replays() => Assert.Contains(Result.Proved, JudgeAll(RandomModel.Source, QuickSeeds));

    [Fact]
    public void The_same_holds_with_operations_locks_and_escrow()
    {
        var results = JudgeAll(RandomModel.CoordinatedSource, QuickCoordinatedSeeds);

        Assert.Contains(Result.ProvedAndLocksWaited, results);
        Assert.Contains(Result.ProvedAndRightsMoved, results);
    }

    private static Verdict Prove(UserProject project)
    {
        using var patience = new CancellationTokenSource(Patience);
        var proof = new TypeProof(project.Type("Root"), project.Compilation, RememberingSolver.Instance, patience.Token) { Settings = new() { RepairBudget = 0 } };
        try
        {
            var diagnostics = proof.Run();
            Assert.True(proof.Verdict is not null, string.Join('\n', diagnostics));
            return proof.Verdict;
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private List<Result> JudgeAll(Func<int, string> models, int[] quickSeeds)
    {
        var results = (LongMode.IsOn ? LongMode.Seeds(1) : quickSeeds).Select(seed => Judge(seed, models(seed))).ToList();

        output.WriteLine(string.Join(", ", results.CountBy(result => result).OrderBy(count => count.Key).Select(count => $"{count.Key}: {count.Value}")));
        Assert.DoesNotContain(Result.Wrong, results);

        // Random runs that never broke anything would say nothing of the proofs.
        Assert.Contains(Result.RefutedByRandomRunsToo, results);
        return results;
    }

    // A long run goes on past a wrong verdict, to show them all.
    private Result Judge(int seed, string source)
    {
        var (result, watch) = (Result.Wrong, Stopwatch.StartNew());
        var failure = Record.Exception(() => result = Judge(UserProject.Of(RandomRecord.Helpers + source), new(seed)));
        output.WriteLine($"Seed {seed} is {result} after {watch.ElapsedMilliseconds} ms.{(result >= Result.Undecided ? $" {failure?.Message}\n{source}" : "")}");
        return result;
    }

    private Result Judge(UserProject project, Random random)
    {
        if (Prove(project) is not { } verdict)
        {
            return Result.GivenUp;
        }

        var model = LoadedModel.Of(project, project.Type("Root"));
        var runs = new RandomRuns(model, random);
        for (var history = 0; history < Histories; history++)
        {
            runs.Play();
        }

        if (verdict.Findings is [{ Fault: Fault.NoValidValue }])
        {
            Assert.True(runs.Starts == 0 || verdict.Findings[0].Message.Contains("'Row", StringComparison.Ordinal), "A valid value exists: " + verdict.Findings[0].Message);
            return Result.NoValidValue;
        }

        var (refuted, open) = (verdict.Findings.Where(finding => finding.Fault == Fault.InvariantBroken).ToList(), verdict.Findings.Where(finding => finding.Fault == Fault.Undecided).ToList());
        var idle = verdict.Findings.Where(finding => finding.Fault == Fault.NeverCommits).Select(RunReplay.RuleOf).ToList();
        Assert.Equal(verdict.Findings.Count, refuted.Count + open.Count + idle.Count);
        Assert.Empty(idle.Intersect(runs.Committed));
        RunReplay.AssertHappen(project, project.Type("Root"), refuted);
        open.ForEach(finding => output.WriteLine(finding.Message));

        // A finding with no site leaves every rule open.
        foreach (var rule in open.Any(finding => finding.Site is null) ? [] : runs.Broken.Keys.Except(verdict.Findings.Select(RunReplay.RuleOf)))
        {
            Assert.Fail($"'{rule}' is proved, yet this breaks it:\n{runs.Broken[rule]}");
        }

        var isBroken = runs.Broken.Keys.Intersect((open.Count > 0 ? open : refuted).Select(RunReplay.RuleOf)).Any();
        return open.Count > 0 ? (isBroken ? Result.UndecidedAndFalse : Result.Undecided)
            : refuted.Count > 0 ? (isBroken ? Result.RefutedByRandomRunsToo : Result.Refuted)
            : runs.Commits == 0 ? Result.ProvedButNeverRun
            : runs.Waits > 0 ? Result.ProvedAndLocksWaited
            : runs.Gifts > 0 ? Result.ProvedAndRightsMoved : Result.Proved;
    }
}
