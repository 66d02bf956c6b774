using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>The content of a replica's state. Generated code only passes it on.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class Snapshot<T, TMembers>
    where TMembers : struct, IMembers<TMembers, T>
{
    private static readonly CoordinationPlan<TMembers> TypePlan = new("", TMembers.Describe);

    private readonly UniqueValues _unique;

    private Snapshot(TMembers members, T value, ReplicaVersion version, Annex annex, UniqueValues unique)
    {
        Members = members;
        Value = value;
        Version = version;
        Annex = annex;
        _unique = unique;
    }

    internal TMembers Members { get; }

    internal T Value { get; }

    internal ReplicaVersion Version { get; }

    internal Annex Annex { get; }

    /// <summary>The members that need locks or rights.</summary>
    internal CoordinationPlan<TMembers> Plan { get; } = TypePlan;

    /// <summary>The first snapshot. A type with locks or escrow has a founder, which holds all rights.</summary>
    internal static Snapshot<T, TMembers> Start(T initial, Guid? founder = null, RuleMemory? rules = null)
    {
        var members = TMembers.Start(initial, founder is { } holder ? new(Commit.First, Commit.First, new(holder, [], null)) : Writer.First);
        var value = TMembers.Read(members);
        BrokenRules.RequireNone(value, TMembers.Check, rules);
        var version = ReplicaVersion.StartOf(founder is { } id ? Lineage.FoundedBy(id) : Lineage.Of(members));
        return new(members, value, version, new(TMembers.Schema), UniqueValues.None.After(TypePlan, null, members, isCommit: true));
    }

    /// <summary>The snapshot after a commit, or this one if the value changes nothing.</summary>
    internal Snapshot<T, TMembers> Write(T changed, Commit commit, RightsAccount? account = null, RuleMemory? rules = null) =>
        Write(changed, new Writer(commit, Commit.First, account), rules);

    /// <inheritdoc cref="Write(T, Commit, RightsAccount, RuleMemory)"/>
    internal Snapshot<T, TMembers> Write(T changed, Writer writer, RuleMemory? rules = null)
    {
        var commit = writer.Commit;
        var members = TMembers.Write(Members, changed, writer);
        var value = TMembers.Read(members);

        // Neither is enough alone: a repeated push keeps the value, and a lattice's order ignores form.
        if (TMembers.IsAtMost(members, Members) && TMembers.Same(value, Value))
        {
            return this;
        }

        RequireDeletionsUndisturbed(members, commit);
        BrokenRules.RequireNoNew(Value, value, TMembers.Check, rules);
        return new(members, value, Version.With(commit), Annex.With(commit, Version), _unique.After(Plan, Members, members, isCommit: true));
    }

    /// <summary>Makes the commit that led to this snapshot tie the lineage to a coordinator, unless it is tied already.</summary>
    internal Snapshot<T, TMembers> AcceptedBy(Guid coordinator, Commit commit) =>
        Annex.Coordinator is null ? new(Members, Value, Version, Annex with { Coordinator = new(commit, coordinator) }, _unique) : this;

    internal Snapshot<T, TMembers> Merge(Snapshot<T, TMembers> other)
    {
        RequireLineageOf(other.Version);
        var order = Version.Compare(other.Version);
        if (order is CausalOrder.Equal or CausalOrder.After)
        {
            return this;
        }

        RequireInTime(other.Roster, other.Version, isVersionWhole: true);
        if (order == CausalOrder.Before)
        {
            return other;
        }

        var roster = Roster.Merge(other.Roster);
        var (mine, theirs) = (CompactedAs(roster), other.CompactedAs(roster));
        var annex = mine.Annex.Merge(theirs.Annex);
        return Merged(TMembers.Merge(mine.Members, theirs.Members), Version.Merge(other.Version), annex);
    }

    internal CausalOrder Compare(Snapshot<T, TMembers> other) => ReplicaVersion.Order(IsAtMost(other), other.IsAtMost(this));

    internal void RequireLineageOf(ReplicaVersion other)
    {
        if (Version.Lineage is { } lineage && !lineage.Matches(other.Lineage!))
        {
            throw lineage.Refusal(other.Lineage!, Annex.Schema);
        }
    }

    private Snapshot<T, TMembers> Merged(TMembers members, ReplicaVersion version, Annex annex) =>
        new(members, TMembers.Read(members), version, annex, _unique.After(Plan, Members, members, isCommit: false));

    private bool IsAtMost(Snapshot<T, TMembers> other) =>
        Version.IsAtMost(other.Version) && (Roster.Compaction.Passed != other.Roster.Compaction.Passed || TMembers.IsAtMost(Members, other.Members));
}
