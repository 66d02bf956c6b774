using System.Globalization;
using System.Runtime.CompilerServices;
using Joinery.Analyzer.Tests.Harness;
using Joinery.Prover.Solving;
using Xunit.Abstractions;

namespace Joinery.Analyzer.Tests.Editing;

/// <summary>It counts this process's children and memory, so it runs alone. JOINERY_EDITS sets the number of edits.</summary>
[CollectionDefinition(nameof(ManyEditsTests), DisableParallelization = true)]
[Collection(nameof(ManyEditsTests))]
public class ManyEditsTests(ITestOutputHelper output)
{
    private const int Verdicts = 4;
    private const int Round = 8;

    [Fact]
    public async Task Edits_leave_no_process_and_no_compilation_behind()
    {
        var edits = int.Parse(Environment.GetEnvironmentVariable("JOINERY_EDITS") ?? "16", CultureInfo.InvariantCulture);
        var (before, compilations, memory) = (Children(), new List<WeakReference>(), new List<long>());
        var project = new LiveProject { Cache = new(Verdicts), [".editorconfig"] = "[*.cs]\njoinery_repair_budget = 0" };
        using (var solver = new ProcessSolver(TestSolver.Options))
        {
            for (var edit = 0; edit < edits; edit++)
            {
                await EditAsync(project, solver, edit, compilations);
                Assert.InRange(Children().Except(before).Count(), 0, 1);
                if (edit % Round == Round - 1)
                {
                    memory.Add(GC.GetTotalMemory(forceFullCollection: true));
                }
            }
        }

        output.WriteLine($"Managed kB after every {Round} edits: {string.Join(' ', memory.Select(bytes => bytes / 1000))}");
        output.WriteLine($"Working set at the end: {Environment.WorkingSet / 1000} kB");
        Assert.Empty(Children().Except(before));
        Assert.Equal(Verdicts, project.Cache.Count);

        // The generator's driver keeps its last run, and the compiler a few in pools of its own.
        Assert.InRange(compilations.Count(compilation => compilation.IsAlive), 0, 3);
        Assert.InRange(memory[^1] - memory[(memory.Count - 1) / 2], long.MinValue, 5_000_000);
    }

    // Models that hold and that break take turns with edits elsewhere, and one in a round is cancelled in the solver.
    // The first are lattices, which keeps the short form cheap.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static async Task EditAsync(LiveProject project, ProcessSolver solver, int edit, List<WeakReference> compilations)
    {
        var holds = edit % 4 < 2;
        project["Other.cs"] = $"class Other{edit} {{ }}";
        var declaration = edit < Round * 2
            ? $"[Lattice] partial record Stock(int Sold, int Lost) {{ public Stock Merge(Stock other) => new(Math.Max(Sold, other.Sold), Math.{(holds ? "Min" : "Max")}(Lost, other.Lost));"
            : $"[Replicated] partial record Stock([MaxWins] int Sold, [{(holds ? "MinWins" : "MaxWins")}] int Lost) {{";
        project["Model.cs"] = $"{declaration} [Invariant] bool Few => Sold <= 0 || Lost <= {edit / 2}; }}";
        using var cancellation = new CancellationTokenSource();
        var isCancelled = edit % Round == 2;
        var endless = Pigeonhole.Query;
        project.Solver = _ => new ScriptedSolver((query, token) =>
        {
            if (isCancelled)
            {
                cancellation.CancelAfter(1);
                return solver.Check(endless, token);
            }

            return solver.Check(query, token);
        });
        if (isCancelled)
        {
            await Assert.ThrowsAnyAsync<OperationCanceledException>(() => project.AnalyzeAsync(cancellation.Token));
            return;
        }

        var found = await project.AnalyzeAsync();
        Assert.Equal(holds ? "JOIN400" : "JOIN201", Assert.Single(found).Id);
        compilations.Add(new(found[0].Location.SourceTree));
    }

    private static HashSet<string> Children() => !OperatingSystem.IsLinux() ? [] :
    [
        .. Directory.EnumerateDirectories("/proc").Where(process => char.IsDigit(Path.GetFileName(process)[0]) && ParentOf(process) == Environment.ProcessId),
    ];

    private static int ParentOf(string process)
    {
        try
        {
            return int.Parse(File.ReadAllText(process + "/stat").Split(") ")[^1].Split(' ')[1], CultureInfo.InvariantCulture);
        }
        catch (IOException)
        {
            return 0;
        }
    }
}
