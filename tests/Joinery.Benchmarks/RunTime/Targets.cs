using Joinery.Benchmarks.RunTime.Libraries;

namespace Joinery.Benchmarks.RunTime;

/// <summary>Holds a run's figures against the targets.</summary>
internal sealed class Targets(Results results)
{
    public const int Usual = 100_000;

    private const int Large = 1_000_000;

    private static readonly Measure[] OfOneChange = [Measure.Insert, Measure.Update, Measure.SmallDelta];
    private static readonly Measure[] OfTheTable = [Measure.Merge, Measure.MergeBytes, Measure.Encode, Measure.Decode, Measure.Delta];

    /// <summary>The size that the targets are set for, or the largest of a run without it.</summary>
    private readonly int rows = results.Sizes.Contains(Usual) ? Usual : results.Sizes.Max();

    public static bool Cover(Measure measure) => OfOneChange.Contains(measure) || OfTheTable.Contains(measure);

    /// <summary>A target whose figures were not measured is left out.</summary>
    public IEnumerable<Score> Scores() => new[]
    {
        BesideCrdts(Measure.Insert, 1),
        BesideCrdts(Measure.Update, 1),
        BesideCrdts(Measure.Merge, 10),
        BesideCrdts(Measure.MergeBytes, 5),
        BesideDictionary(Measure.MergeBytes),
        BesideCrdts(Measure.Encode, 5),
        BesideDictionary(Measure.Encode),
        BesideCrdts(Measure.Decode, 5),
        BesideDictionary(Measure.Decode),
        BesideCrdts(Measure.Delta, 2),
        AtMost(Measure.DeltaSize, 16),
        AtMost(Measure.SnapshotSize, 45),
        Heap(2),
        Growth(2, OfOneChange),
        Growth(12, OfTheTable),
        BesideCrdts(Measure.SmallDelta),
        BesideCrdts(Measure.FirstDelta),
        BesideCrdts(Measure.Unshared),
        BesideCrdts(Measure.Conflicts),
        BesideCrdts(Measure.ManyDeltas),
        BesideCrdts(Measure.UpdateAfterMany),
    }.Where(score => score is not null);

    private static string Times(double ratio) => Measure.Rounded(ratio) + "x";

    private double? Ours(Measure measure, int size) => results.Of(measure, size, JoineryLibrary.Title)?.Value;

    private Score BesideCrdts(Measure measure, int? speedUp = null) =>
        Beside(results.Sizes.Where(size => size <= rows).Select(size => results.OfBestCrdtPeer(measure, size)).LastOrDefault(peer => peer is not null), speedUp);

    private Score BesideDictionary(Measure measure) => Beside(results.Of(measure, rows, DictionaryLibrary.Title), 1);

    private Score Beside(Result peer, int? speedUp) => peer?.Value is { } theirs && Ours(peer.Measure, peer.Rows) is { } ours
        ? new(
            $"{peer.Measure.Name}, {peer.Rows:N0} rows",
            $"{peer.Measure.Format(ours)}: {Times(theirs / ours)} the speed of {peer.Library.Name}",
            speedUp is null ? "" : $"At least {speedUp}x",
            speedUp is null ? null : theirs / ours >= speedUp)
        : null;

    private Score AtMost(Measure measure, int bytes) =>
        Ours(measure, rows) is { } ours ? new(measure.Name, measure.Format(ours), $"At most {bytes} B", ours <= bytes) : null;

    private Score Heap(int limit) => Ours(Measure.HeapSize, rows) is { } ours && results.Of(Measure.HeapSize, rows, DictionaryLibrary.Title)?.Value is { } theirs
        ? new(Measure.HeapSize.Name, $"{Measure.HeapSize.Format(ours)}: {Times(ours / theirs)} that of Dictionary", $"At most {limit}x", ours <= limit * theirs)
        : null;

    private Score Growth(int limit, Measure[] measures)
    {
        var growths = Array.ConvertAll(measures, measure => (measure.Name, Ratio: Ours(measure, Large) / Ours(measure, Usual)));
        return growths.Any(growth => growth.Ratio is null) ? null : new(
            $"Time at {Large:N0} rows over that at {Usual:N0}",
            string.Join(", ", growths.Select(growth => $"{growth.Name.ToLowerInvariant()} {Times(growth.Ratio.Value)}")),
            $"At most {limit}x",
            growths.All(growth => growth.Ratio <= limit));
    }
}
