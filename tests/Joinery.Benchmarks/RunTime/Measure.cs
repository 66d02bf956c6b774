namespace Joinery.Benchmarks.RunTime;

/// <summary>A row of the results: a time in seconds, or a size in bytes.</summary>
internal sealed record Measure(string Name, bool IsSize = false)
{
    public static readonly Measure Insert = new("Insert");
    public static readonly Measure Update = new("Update");
    public static readonly Measure Merge = new("Merge in memory");
    public static readonly Measure MergeBytes = new("Merge from bytes");
    public static readonly Measure Encode = new("Encode");
    public static readonly Measure Decode = new("Decode and read");
    public static readonly Measure Delta = new("Delta of 1%");
    public static readonly Measure SmallDelta = new($"Delta of {Workload.Script.EditsInSmallDelta} edits");
    public static readonly Measure FirstDelta = new("First delta of a new table");
    public static readonly Measure Conflicts = new("Merge of conflicting writes and deletes");
    public static readonly Measure Unshared = new("Merge with no shared memory");
    public static readonly Measure ManyDeltas = new($"Applying a delta from each of {Workload.Script.Writers} replicas");
    public static readonly Measure UpdateAfterMany = new($"Update after {Workload.Script.Writers} replicas wrote");
    public static readonly Measure InsertChild = new("Insert with a foreign key");
    public static readonly Measure Cascade = new($"Delete that cascades to {CascadeSteps.ChildrenOfParent} rows");
    public static readonly Measure MergeCascades = new("Merge of cascades and new children");
    public static readonly Measure DeltaSize = new("Delta, an edit", IsSize: true);
    public static readonly Measure SnapshotSize = new("Snapshot, a row", IsSize: true);
    public static readonly Measure HeapSize = new("Heap, a row", IsSize: true);

    public string Format(double value) => IsSize ? $"{value:N1} B" : value switch
    {
        < 1e-3 => $"{Rounded(value * 1e6)} µs",
        < 1 => $"{Rounded(value * 1e3)} ms",
        _ => $"{Rounded(value)} s",
    };

    public static string Rounded(double value) => value switch
    {
        < 10 => $"{value:F2}",
        < 100 => $"{value:F1}",
        _ => $"{value:N0}",
    };
}
