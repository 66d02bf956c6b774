using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>The content of a replica's state. Generated code only passes it on.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Snapshot<T, TMembers>
    where TMembers : struct, IMembers<TMembers, T>
{
    private readonly Lineage<T, TMembers> _lineage;

    private Snapshot(TMembers members, T value, ReplicaVersion version, Lineage<T, TMembers> lineage)
    {
        Members = members;
        Value = value;
        Version = version;
        _lineage = lineage;
    }

    internal TMembers Members { get; }

    internal T Value { get; }

    internal ReplicaVersion Version { get; }

    internal static Snapshot<T, TMembers> Start(T initial)
    {
        var members = TMembers.Start(initial, Writer.First);
        var value = TMembers.Read(members);
        TMembers.Check(value);
        return new(members, value, ReplicaVersion.Initial, new(value));
    }

    /// <summary>The snapshot after a commit, or this one if the value changes nothing.</summary>
    internal Snapshot<T, TMembers> Write(T changed, Commit commit)
    {
        var members = TMembers.Write(Members, changed, new(commit, Commit.First));
        var value = TMembers.Read(members);

        // Neither is enough alone: a repeated push keeps the value, and a lattice's order ignores form.
        if (TMembers.IsAtMost(members, Members) && TMembers.Same(value, Value))
        {
            return this;
        }

        TMembers.Check(value);
        return new(members, value, Version.With(commit), _lineage);
    }

    internal Snapshot<T, TMembers> Merge(Snapshot<T, TMembers> other)
    {
        if (!HasLineageOf(other))
        {
            throw new MergeRefusedException(
                $"These states of {typeof(T).Name} started from different initial values. Start replicas from the same value, or fork one from another.");
        }

        switch (Version.Compare(other.Version))
        {
            case CausalOrder.Equal or CausalOrder.After:
                return this;
            case CausalOrder.Before:
                return other;
            default:
                var members = TMembers.Merge(Members, other.Members);
                return new(members, TMembers.Read(members), Version.Merge(other.Version), _lineage);
        }
    }

    internal CausalOrder Compare(Snapshot<T, TMembers> other) =>
        HasLineageOf(other) ? ReplicaVersion.Order(IsAtMost(other), other.IsAtMost(this)) : CausalOrder.Concurrent;

    private bool HasLineageOf(Snapshot<T, TMembers> other) => _lineage.Matches(other._lineage);

    private bool IsAtMost(Snapshot<T, TMembers> other) => Version.IsAtMost(other.Version) && TMembers.IsAtMost(Members, other.Members);
}
