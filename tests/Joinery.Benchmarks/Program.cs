using System.Globalization;
using System.Runtime.InteropServices;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Environments;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Joinery.Benchmarks;
using Joinery.Benchmarks.Builds;
using Joinery.Benchmarks.Cluster;
using Joinery.Benchmarks.Rules;
using Joinery.Benchmarks.RunTime;
using Joinery.Benchmarks.RunTime.Timing;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;

// The parts that have targets. With no argument, all of them run.
OrderedDictionary<string, Func<string[], IEnumerable<Score>>> parts = new()
{
    ["runtime"] = RunTimeBenchmarks.Run,
    ["builds"] = BuildTimes.Run,
    ["rules"] = RuleBenchmarks.Run,
};

switch (args)
{
    case []:
        return Report([.. parts.Values.SelectMany(run => run([]))]);
    case [var name, .. var rest] when parts.TryGetValue(name, out var run):
        return Report([.. run(rest)]);
    case ["cluster"]:
        await ClusterBenchmark.RunAsync();
        return 0;
    case [['-', ..], ..]:
        return RunClasses(args);
    default:
        Console.Error.WriteLine($"Usage: build/bench.sh [{string.Join(" | ", parts.Keys)} | cluster | --filter PATTERN]");
        return 2;
}

static int Report(List<Score> scores)
{
    var processor = HostEnvironmentInfo.GetCurrent().Cpu.Value?.ProcessorName ?? "An unknown processor";
    var memory = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / (double)(1 << 30);
    Console.WriteLine($"\n{Score.Header}\n{string.Join('\n', scores)}\n");
    Console.WriteLine($"{processor}, {Environment.ProcessorCount} cores, {memory:F0} GiB, {RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}.");
    return 0;
}

static int RunClasses(string[] args)
{
    // In this process, since a benchmark's own build would repeat every proof and lose the solver's path.
    var job = Job.ShortRun.WithToolchain(new InProcessEmitToolchain(TimeSpan.FromHours(1), logOutput: false)).AsDefault();
    var classes = typeof(Program).Assembly.GetExportedTypes()
        .Where(type => type != typeof(TimedTrial) && type.GetMethods().Any(method => method.IsDefined(typeof(BenchmarkDotNet.Attributes.BenchmarkAttribute), inherit: true)));
    var summaries = BenchmarkSwitcher.FromTypes([.. classes]).Run(args, DefaultConfig.Instance.AddJob(job).WithArtifactsPath("artifacts/benchmarks"));
    return summaries.Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success)) ? 1 : 0;
}
