using Joinery.Benchmarks.RunTime.Libraries;
using Joinery.Benchmarks.RunTime.Timing;
using Joinery.Benchmarks.RunTime.Workload;

namespace Joinery.Benchmarks.RunTime;

/// <summary>Runs every step for each library and size. One library's tables are alive at a time, so that none pays for collecting another's.</summary>
internal sealed class RunTimeBenchmarks
{
    private const double CapInSeconds = 3;

    private readonly Results results = new();

    /// <param name="args">Sizes, and the starts of libraries' names. With none of either kind, all of that kind run.</param>
    public static IEnumerable<Score> Run(string[] args)
    {
        using var akka = new AkkaLibrary();
        Library[] libraries = [new JoineryLibrary(), new DictionaryLibrary(), new ImmutableDictionaryLibrary(), new LatticeLibrary(), akka];
        SortedSet<int> sizes = [];
        List<Library> chosen = [];
        foreach (var word in args)
        {
            if (int.TryParse(word, out var rows) && rows >= WarmUp.Rows)
            {
                sizes.Add(rows);
            }
            else
            {
                chosen.Add(Array.Find(libraries, library => library.Name.StartsWith(word, StringComparison.OrdinalIgnoreCase))
                    ?? throw new ArgumentException($"'{word}' is neither {WarmUp.Rows} rows or more, nor one of {string.Join(", ", libraries.Select(library => library.Name))}."));
            }
        }

        return new RunTimeBenchmarks().Run(sizes.Count > 0 ? [.. sizes] : [10_000, 100_000, 1_000_000], chosen.Count > 0 ? [.. chosen.Distinct()] : libraries);
    }

    private IEnumerable<Score> Run(int[] sizes, Library[] libraries)
    {
        foreach (var library in libraries)
        {
            Console.Error.WriteLine($"Warming up {library.Name}");
            var steps = new CatalogSteps(library, new(WarmUp.Rows)).Steps().Concat(library is JoineryLibrary ? new CascadeSteps(WarmUp.Rows).Steps() : []);
            WarmUp.Run([.. steps.Select(step => step.Prepare)]);
        }

        foreach (var rows in sizes)
        {
            var script = new Script(rows);
            foreach (var library in libraries)
            {
                RunCatalog(library, script);
                if (library is JoineryLibrary)
                {
                    Time(new CascadeSteps(rows).Steps(), library, rows);
                }
            }

            Console.WriteLine($"\n{results.Table(rows)}\n");
        }

        Console.WriteLine($"Medians. Capped: not run, as the peer's set-up is too slow at that size or its run would pass {CapInSeconds} s. n/a: it has no such operation.");
        return new Targets(results).Scores();
    }

    private void RunCatalog(Library library, Script script)
    {
        var catalog = new CatalogSteps(library, script);
        Time(catalog.Steps(), library, script.Rows);
        foreach (var (measure, bytes) in catalog.Sizes())
        {
            results.Add(new(measure, script.Rows, library, bytes));
        }
    }

    private void Time(IEnumerable<Step> steps, Library library, int rows)
    {
        foreach (var step in steps)
        {
            var result = new Result(step.Measure, rows, library, Value: null);
            if (!IsCapped(step, library, rows))
            {
                var (seconds, iterations, isRight) = TimedTrial.Measure(step.Prepare, mustRepeat: library is JoineryLibrary && Targets.Cover(step.Measure));
                result = isRight
                    ? result with { Value = seconds, Iterations = iterations }
                    : throw new InvalidOperationException($"{library.Name} has the wrong rows after '{step.Measure.Name}' on {rows:N0} rows.");
            }

            results.Add(result);
            Console.Error.WriteLine($"{rows:N0} rows, {library.Name}, {step.Measure.Name}: {Results.Cell(result)}");
        }
    }

    private bool IsCapped(Step step, Library library, int rows) =>
        library is not JoineryLibrary && (rows > step.MostRowsForPeers || (rows > Targets.Usual && WouldPassCap(step.Measure, library, rows)));

    // Work in this process cannot be stopped, so its time is foreseen from the size before. The fastest CRDT runs anyway, to give a ratio.
    private bool WouldPassCap(Measure measure, Library library, int rows)
    {
        var smaller = results.Sizes.LastOrDefault(size => size < rows);
        return results.Of(measure, smaller, library.Name) is { } before
            && before != results.OfBestCrdtPeer(measure, smaller)
            && (before.Value is not { } seconds || seconds * (measure == Measure.Insert ? rows : rows / (double)smaller) > CapInSeconds);
    }
}
