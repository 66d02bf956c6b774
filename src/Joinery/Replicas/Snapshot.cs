using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>The content of a replica's state. Generated code only passes it on.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Snapshot<T, TMembers>
    where TMembers : struct, IMembers<TMembers, T>
{
    private readonly UniqueValues _unique;

    private Snapshot(TMembers members, T value, ReplicaVersion version, Lineage<T, TMembers> lineage, UniqueValues unique)
    {
        Members = members;
        Value = value;
        Version = version;
        Lineage = lineage;
        _unique = unique;
    }

    internal TMembers Members { get; }

    internal T Value { get; }

    internal ReplicaVersion Version { get; }

    internal Lineage<T, TMembers> Lineage { get; }

    /// <summary>The first snapshot. A type with locks or escrow has a founder, which holds all rights.</summary>
    internal static Snapshot<T, TMembers> Start(T initial, Guid? founder = null)
    {
        var members = TMembers.Start(initial, founder is { } holder ? new(Commit.First, Commit.First, new(holder, [], null)) : Writer.First);
        var value = TMembers.Read(members);
        TMembers.Check(value);
        var lineage = new Lineage<T, TMembers>(value, founder is not null);
        return new(members, value, ReplicaVersion.Initial, lineage, UniqueValues.None.After(lineage.Plan, null, members, isCommit: true));
    }

    /// <summary>The snapshot after a commit, or this one if the value changes nothing.</summary>
    internal Snapshot<T, TMembers> Write(T changed, Commit commit, RightsAccount? account = null)
    {
        var members = TMembers.Write(Members, changed, new(commit, Commit.First, account));
        var value = TMembers.Read(members);

        // Neither is enough alone: a repeated push keeps the value, and a lattice's order ignores form.
        if (TMembers.IsAtMost(members, Members) && TMembers.Same(value, Value))
        {
            return this;
        }

        TMembers.Check(value);
        return new(members, value, Version.With(commit), Lineage, _unique.After(Lineage.Plan, Members, members, isCommit: true));
    }

    internal Snapshot<T, TMembers> Merge(Snapshot<T, TMembers> other)
    {
        RequireLineageOf(other);
        switch (Version.Compare(other.Version))
        {
            case CausalOrder.Equal or CausalOrder.After:
                return this;
            case CausalOrder.Before:
                return other;
            default:
                var members = TMembers.Merge(Members, other.Members);
                return new(members, TMembers.Read(members), Version.Merge(other.Version), Lineage, _unique.After(Lineage.Plan, Members, members, isCommit: false));
        }
    }

    internal CausalOrder Compare(Snapshot<T, TMembers> other) =>
        HasLineageOf(other) ? ReplicaVersion.Order(IsAtMost(other), other.IsAtMost(this)) : CausalOrder.Concurrent;

    internal void RequireLineageOf(Snapshot<T, TMembers> other)
    {
        if (!HasLineageOf(other))
        {
            throw new MergeRefusedException(Lineage.Plan is null
                ? $"These states of {typeof(T).Name} started from different initial values. Start replicas from the same value, or fork one from another."
                : $"These states of {typeof(T).Name} belong to different lineages. With locks or escrow, each new replica founds its own, so make one and fork the others.");
        }
    }

    private bool HasLineageOf(Snapshot<T, TMembers> other) => Lineage.Matches(other.Lineage);

    private bool IsAtMost(Snapshot<T, TMembers> other) => Version.IsAtMost(other.Version) && TMembers.IsAtMost(Members, other.Members);
}
