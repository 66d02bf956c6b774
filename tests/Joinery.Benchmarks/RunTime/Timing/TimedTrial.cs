using System.Diagnostics;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using BenchmarkDotNet.Validators;
using Perfolizer.Mathematics.OutlierDetection;

namespace Joinery.Benchmarks.RunTime.Timing;

/// <summary>Has BenchmarkDotNet time a new trial in each iteration. It runs in this process, so that measurements can share their large tables.</summary>
public class TimedTrial
{
    private const int MostIterations = 25;
    private static readonly TimeSpan Budget = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan TooSlowToRepeat = TimeSpan.FromSeconds(2);

    private static Func<Trial> prepare;
    private static Trial current;

    [IterationSetup]
    public void Prepare()
    {
        current = null;
        current = prepare();

        // The timed part should not pay for promoting what the set-up made. A full collection of a million rows would take seconds.
        GC.Collect(1);
        GC.Collect(1);
    }

    [Benchmark]
    public void Run() => current.Run();

    /// <summary>The median seconds of an operation, over as many iterations as fit, and whether the last one was right.</summary>
    /// <param name="trials">Sets up one trial.</param>
    /// <param name="mustRepeat">Whether to take three iterations however slow they are.</param>
    internal static (double Seconds, int Iterations, bool IsRight) Measure(Func<Trial> trials, bool mustRepeat)
    {
        prepare = trials;
        GC.Collect();
        var watch = Stopwatch.StartNew();
        var times = Iterate(1);
        if (mustRepeat || watch.Elapsed < TooSlowToRepeat)
        {
            // An even number more, so that the median is one of them.
            times.AddRange(Iterate(Math.Clamp((int)(Budget / watch.Elapsed), 2, MostIterations - 1) & ~1));
        }

        var last = current;
        (prepare, current) = (null, null);
        return (times.Order().ElementAt(times.Count / 2) / 1e9 / last.Operations, times.Count, last.IsRight());
    }

    private static List<double> Iterate(int count)
    {
        var job = Job.Default.WithToolchain(new InProcessEmitToolchain(TimeSpan.FromHours(1), logOutput: true))
            .WithStrategy(RunStrategy.Monitoring).WithWarmupCount(0).WithIterationCount(count).WithInvocationCount(1).WithUnrollFactor(1)
            .WithGcForce(false).WithOutlierMode(OutlierMode.DontRemove);
        var log = new AccumulationLogger();
        var config = ManualConfig.CreateEmpty().AddJob(job).AddLogger(log).AddValidator(JitOptimizationsValidator.FailOnError)
            .WithOptions(ConfigOptions.DisableLogFile).WithArtifactsPath("artifacts/benchmarks");
        return BenchmarkRunner.Run<TimedTrial>(config).Reports is [{ Success: true } report] && report.GetResultRuns().Count == count
            ? [.. report.GetResultRuns().Select(run => run.Nanoseconds)]
            : throw new InvalidOperationException(log.GetLog());
    }
}
