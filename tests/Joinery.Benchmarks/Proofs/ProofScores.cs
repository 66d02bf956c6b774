using System.Diagnostics;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Joinery.Analyzer;
using Joinery.Analyzer.Repairs;

namespace Joinery.Benchmarks.Proofs;

/// <summary>Sums up the times of single models.</summary>
internal static class ProofScores
{
    // Half of what CISE's paper gives for its bank, courseware and auction.
    private static readonly Dictionary<string, double> SampleTargets = new() { ["Bank"] = 385 / 2.0, ["Courseware"] = 512 / 2.0, ["Marketplace"] = 5297 / 2.0 };

    public static IEnumerable<Score> OfVerdicts()
    {
        // One round first, so that the JIT's work falls on no model.
        Verdicts.Models.ToList().ForEach(name => new Subject(name).Decide());
        var times = Medians<Verdicts>(iterations: 3);
        times.ForEach(time => Console.WriteLine($"{time.Milliseconds,8:N0} ms  {time.Name}"));
        return
        [
            .. Spread("Verdict of a case", times.FindAll(time => !SampleTargets.ContainsKey(time.Name)), median: 100, slowest: 1000),
            .. times.Where(time => SampleTargets.ContainsKey(time.Name)).Select(time => Scored($"Verdict of the {time.Name.ToLowerInvariant()} sample", time, SampleTargets[time.Name])),
            .. from sample in SampleTargets
               from time in times
               where Path.GetFileNameWithoutExtension(time.Name) == sample.Key + "Locked"
               select Scored($"Verdict of the smaller {sample.Key.ToLowerInvariant()} among the cases", time, sample.Value),
            Scored("The solver's start", Medians<SolverStart>(iterations: 9).Single(), target: null),
        ];
    }

    /// <summary>Searches take long enough for one run of each.</summary>
    public static IEnumerable<Score> OfSearches()
    {
        var subjects = Verdicts.Models.Select(name => new Subject(name)).ToList();
        var advised = subjects.Where(subject => !subject.IsBroken && Source.ProvedTypes(subject.Compile()).Any(AdviceSearch.Applies));
        return
        [
            .. Spread("Verdict and repairs of a broken case", [.. subjects.Where(subject => subject.IsBroken).Select(subject => Once(subject, () => subject.Decide(repairs: true)))]),
            .. Spread("Advice on a coordinated model", [.. advised.Select(subject => Once(subject, () => Source.Prove(subject.Compile(), repairs: true, Question.Advice)))]),
        ];
    }

    private static Score[] Spread(string measure, List<Timing> times, double? median = null, double? slowest = null)
    {
        var sorted = times.OrderByDescending(time => time.Milliseconds).ToList();
        return [Scored($"{measure}, median of {times.Count}", sorted[(sorted.Count - 1) / 2], median), Scored($"{measure}, slowest ({Path.GetFileName(sorted[0].Name)})", sorted[0], slowest)];
    }

    private static Score Scored(string measure, Timing time, double? target) =>
        target is null ? new(measure, $"{time.Milliseconds:N0} ms") : new(measure, $"{time.Milliseconds:N0} ms", $"at most {target:#,0.#} ms", time.Milliseconds <= target);

    private static Timing Once(Subject subject, Action work)
    {
        var watch = Stopwatch.StartNew();
        work();
        return new(subject.Name, watch.Elapsed.TotalMilliseconds);
    }

    private static List<Timing> Medians<T>(int iterations)
    {
        var job = Job.Default.WithStrategy(RunStrategy.Monitoring).WithWarmupCount(0).WithIterationCount(iterations).WithGcForce(false)
            .WithToolchain(new InProcessEmitToolchain(TimeSpan.FromHours(1), logOutput: false));
        var log = new AccumulationLogger();
        var summary = BenchmarkRunner.Run<T>(ManualConfig.CreateEmpty().AddJob(job).AddLogger(log).WithArtifactsPath("artifacts/benchmarks"));
        return summary.Reports.IsEmpty || summary.Reports.Any(report => !report.Success)
            ? throw new InvalidOperationException(log.GetLog())
            : [.. summary.Reports.Select(report => new Timing(report.BenchmarkCase.Parameters.Items.SingleOrDefault()?.Value as string, report.ResultStatistics.Median / 1e6))];
    }

    private sealed record Timing(string Name, double Milliseconds);
}
