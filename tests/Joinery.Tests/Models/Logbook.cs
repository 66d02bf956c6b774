using System.Collections.Immutable;

namespace Joinery.Tests;

/// <summary>Each call records the calls that it had seen, so a test can tell which were concurrent.</summary>
[Replicated]
public partial record Logbook(Table<int, LogEntry> Entries)
{
    public static Logbook Empty => new(Table<int, LogEntry>.Empty);

    [Operation, ExclusiveLock("a")]
    public Logbook Alone(int id) => Record(id);

    [Operation, ExclusiveLock("each", Per = nameof(key))]
    public Logbook AloneFor(int id, decimal? key) => Record(id);

    [Operation, SharedLock("a")]
    public Logbook Share(int id) => Record(id);

    [Operation, SharedLock("a", Mode = "other")]
    public Logbook ShareOtherwise(int id) => Record(id);

    [Operation, RangeLock("a", nameof(from), nameof(to))]
    public Logbook Span(int id, int from, int to) => Record(id);

    [Operation, ExclusiveLock("a"), ExclusiveLock("b")]
    public Logbook Both(int id) => Record(id);

    [Operation, ExclusiveLock("b"), ExclusiveLock("a")]
    public Logbook BothReversed(int id) => Record(id);

    public bool AreOrdered(int a, int b) => Entries[a].Seen.Contains(b) || Entries[b].Seen.Contains(a);

    private Logbook Record(int id) => new(Entries.Insert(new(id, [.. Entries.Keys])));
}

[ReplicatedRow]
public partial record LogEntry([PrimaryKey] int Id, [Lww] ImmutableArray<int> Seen);
