namespace Joinery.Runtime;

/// <content>Compaction. Every state holds nothing that its latest pass could drop, so the same commits still give the same bytes.</content>
public sealed partial class Snapshot<T, TMembers>
{
    /// <summary>The snapshot after the pass that is due, or this one.</summary>
    internal Snapshot<T, TMembers> AfterPass(Func<Snapshot<T, TMembers>, Commit> nextCommit)
    {
        var (plan, round) = (Roster.Compaction, Roster.Round);
        var sweeps = plan.IsSweepDue(round) && !MayHoldUnknownKeys(Annex.Schema, TMembers.Schema, isRow: false);
        if (!sweeps && !plan.IsPassDue(round))
        {
            return this;
        }

        var commit = nextCommit(this);
        var compactor = new Compactor(Roster.Rounds, round, sweeps ? commit : null);
        var compacted = Compacted(compactor);
        return compacted.With(Roster with { Compaction = plan.AfterPass(commit, round, sweeps, compactor.HasEmptiedRows) }, commit);
    }

    // Bytes do not say which table a foreign key refers to, nor whether a multi-value member is one.
    private static bool MayHoldUnknownKeys(RecordSchema met, RecordSchema known, bool isRow) => Array.Exists(met.Members, member =>
    {
        var own = known.IndexOf(member.Name) is >= 0 and var at ? known.Members[at] : null;
        return member.Record is { } record
            ? MayHoldUnknownKeys(record, own?.Record ?? RecordSchema.Empty, member.Policy == StoredPolicy.Table)
            : isRow && own is null && member.Policy is StoredPolicy.ForeignKey or StoredPolicy.MultiValue;
    });

    /// <summary>Repeats the latest pass of a merged roster, if this snapshot has not been through it.</summary>
    private Snapshot<T, TMembers> CompactedAs(RosterState merged) =>
        Version.Lineage is not null && Roster.Compaction.Passed < merged.Compaction.Passed ? Compacted(new(merged.Rounds, merged.Compaction.Passed)) : this;

    private Snapshot<T, TMembers> Compacted(Compactor compactor)
    {
        var (members, unknown, deletions) = (TMembers.Compact(Members, compactor), Annex.Unknown?.Compact(compactor), Deletions.Compact(compactor));
        return compactor.Dropped == 0 ? this : new(members, TMembers.Read(members), Version, Annex with { Unknown = unknown, Deletions = deletions }, _unique);
    }

    /// <summary>Reads a message's members into this snapshot's, and puts whichever side lacks the other's latest pass through it.</summary>
    private (TMembers Members, UnknownRecord? Unknown) ApplyMembers(StateReader input, ReadRecord root, RosterState sender, RosterState merged)
    {
        var (mine, passed) = (CompactedAs(merged), merged.Compaction.Passed);
        input.Compactor = sender.Compaction.Passed < passed ? new(merged.Rounds, passed) { IsForChanges = true } : null;
        var unknown = mine.Annex.Unknown;
        var members = input.Members(mine.Members, root, ref unknown);
        if (input.Compactor is null)
        {
            return (members, unknown);
        }

        var outsideRows = new Compactor(merged.Rounds, passed) { SkipsTables = true };
        return (TMembers.Compact(members, outsideRows), unknown?.Compact(outsideRows));
    }
}
