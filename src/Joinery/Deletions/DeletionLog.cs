namespace Joinery.Runtime;

/// <summary>A state's requests for deletion. They merge one by one, and an outcome replaces its request.</summary>
internal sealed class DeletionLog
{
    private static readonly Comparer<(RowName Row, Guid Request)> ByRow = Comparer<(RowName Row, Guid Request)>.Create(
        static (a, b) => RowName.Compare(a.Row, b.Row) is var order and not 0 ? order : a.Request.CompareTo(b.Request));

    private readonly SortedMap<Guid, DeletionRecord> _waiting;
    private readonly SortedMap<(RowName Row, Guid Request), DeletionRecord> _held;

    private DeletionLog(SortedMap<Guid, DeletionRecord> records, SortedMap<Guid, DeletionRecord> waiting, SortedMap<(RowName, Guid), DeletionRecord> held) =>
        (Records, _waiting, _held) = (records, waiting, held);

    public static DeletionLog None { get; } = new(new(Comparer<Guid>.Default), new(Comparer<Guid>.Default), new(ByRow));

    public SortedMap<Guid, DeletionRecord> Records { get; }

    public bool IsWaiting => _waiting.Root is not null;

    public IEnumerable<DeletionRecord> Waiting => _waiting.Items().Select(static item => item.Value);

    /// <summary>A waiting request that names the row.</summary>
    public DeletionRecord? Holding(RowName row) =>
        _held.ItemsFrom(held => RowName.Compare(held.Row, row) < 0).FirstOrDefault() is { Value: { } request } first && first.Key.Row == row ? request : null;

    public DeletionLog Merge(DeletionRecord record)
    {
        var old = Records.Find(record.Id);
        if (old is not null && !record.Supersedes(old))
        {
            return this;
        }

        var held = (old?.Rows ?? []).Aggregate(_held, (rest, row) => rest.Remove((row.Name, record.Id)));
        return record.Outcome is null
            ? new(Records.Set(record.Id, record), _waiting.Set(record.Id, record), record.Rows.Aggregate(held, (all, row) => all.Set((row.Name, record.Id), record)))
            : new(Records.Set(record.Id, record), _waiting.Remove(record.Id), held);
    }

    public DeletionLog Merge(DeletionLog other)
    {
        if (Records.Root == other.Records.Root)
        {
            return this;
        }

        var merged = this;
        foreach (var (_, _, theirs) in new MapDiff<Guid, DeletionRecord>(Records, other.Records))
        {
            merged = theirs is null ? merged : merged.Merge(theirs);
        }

        return merged;
    }

    /// <summary>Drops the requests whose outcome every replica has seen.</summary>
    public DeletionLog Compact(Compactor compactor)
    {
        var kept = compactor.Rewrite(Records, 0, static (_, record, pass, _) => record.Outcome is { } outcome && pass.Stable.Includes(outcome.Commit) ? null : record);
        return kept.Root == Records.Root ? this : new(kept, _waiting, _held);
    }
}
