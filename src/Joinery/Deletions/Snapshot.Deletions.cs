namespace Joinery.Runtime;

/// <content>The commits of safe deletion.</content>
public sealed partial class Snapshot<T, TMembers>
{
    internal DeletionLog Deletions => Annex.Deletions;

    /// <summary>Whether another version has stored members in rows that this one lacks, and that may be foreign keys.</summary>
    internal bool MayHaveUnknownReferences => MayHoldUnknownKeys(Annex.Schema, TMembers.Schema, isRow: false);

    /// <summary>The snapshot after the commit that made a request or ended it, which may be the commit that led to this one.</summary>
    internal Snapshot<T, TMembers> With(DeletionRecord record)
    {
        var (commit, annex) = (record.Outcome?.Commit ?? record.Commit, Annex with { Deletions = Deletions.Merge(record) });
        return Version.Includes(commit) ? new(Members, Value, Version, annex, _unique) : new(Members, Value, Version.With(commit), annex.With(commit, Version), _unique);
    }

    /// <summary>The snapshot after a plain commit that deletes these rows.</summary>
    /// <exception cref="UpdateRefusedException">That breaks a rule.</exception>
    internal Snapshot<T, TMembers> Without(TableList tables, IReadOnlyList<LinkedRow> rows, Commit commit, RuleMemory? rules) =>
        Write(Value, new Writer(commit, Commit.First) { EditedTables = new Dictionary<object, object>(tables.Tables.Select(table => table.Without(rows))) }, rules);

    /// <summary>The requests that a message leaves, put through the latest pass if this side or the sender lacked it.</summary>
    private DeletionLog CompactedDeletions(Annex merged, RosterState sender) =>
        Version.Lineage is not null && merged.Roster.Compaction.Passed is var passed && Math.Min(Roster.Compaction.Passed, sender.Compaction.Passed) < passed
            ? merged.Deletions.Compact(new(merged.Roster.Rounds, passed))
            : merged.Deletions;

    private void RequireDeletionsUndisturbed(TMembers after, Commit commit)
    {
        if (Deletions.IsWaiting)
        {
            DeletionGuard.Check(Deletions, TableList.Of<T, TMembers>(Members), TableList.Of<T, TMembers>(after), commit);
        }
    }
}
