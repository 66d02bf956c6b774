namespace Joinery.Runtime;

/// <summary>What one replica does about requests for deletion.</summary>
/// <remarks>
/// Only the requester decides. A reference can come and go, so two replicas that both judged could disagree,
/// and one would use the row again while the other deleted it.
/// </remarks>
internal sealed class DeletionSteps<T, TMembers>(Guid replica, Func<Snapshot<T, TMembers>, Commit> nextCommit, RuleMemory? rules)
    where TMembers : struct, IMembers<TMembers, T>
{
    /// <summary>A new request, unless the rows could not be deleted even here and now.</summary>
    public DeletionRecord Draft(Snapshot<T, TMembers> snapshot, Guid id, List<(string Table, object? Key)> keys)
    {
        var tables = TableList.Of<T, TMembers>(snapshot.Members);
        var rows = keys.Select(asked => tables.Find(asked.Table)!.Describe(asked.Key)).DistinctBy(static row => row.Name).ToArray();
        Array.Sort(rows, static (a, b) => RowName.Compare(a.Name, b.Name));
        var record = new DeletionRecord(id, nextCommit(snapshot), replica, rows);
        if (Judge(snapshot, tables, record, static _ => false, out var group, out _) is var (reason, _))
        {
            throw DeletionRefusals.Of(rows[0].Name.Table, reason);
        }

        _ = snapshot.Without(tables, group, record.Commit, rules);
        return record;
    }

    public Snapshot<T, TMembers> Cancel(Snapshot<T, TMembers> snapshot, DeletionRecord request)
    {
        var table = request.Rows[0].Name.Table;
        RequireEnrolled(snapshot.Roster, table);
        return request.Requester == replica
            ? End(snapshot, request, DeletionStatus.Canceled)
            : throw DeletionRefusals.Of(table, $"only the replica that asked for a deletion, {request.Requester}, can cancel it. If that replica is lost, retire it.");
    }

    /// <summary>Ends each request that this replica can end.</summary>
    public Snapshot<T, TMembers> Advance(Snapshot<T, TMembers> snapshot)
    {
        var roster = snapshot.Roster;
        foreach (var request in snapshot.Deletions.Waiting)
        {
            // Once its retirement is stable, an outcome that the requester gave is here or can never arrive.
            var isAbandoned = roster.IsRetired(request.Requester) ? roster.IsStablyRetired(request.Requester) : !roster.IsEnrolled(request.Requester);
            snapshot = request.Requester == replica ? Decide(snapshot, request, roster.IsStable)
                : isAbandoned ? End(snapshot, request, DeletionStatus.Failed, $"The replica that asked, {request.Requester}, was retired before it could finish.")
                : snapshot;
        }

        return snapshot;
    }

    /// <summary>Ends a request of this replica, unless it has to wait.</summary>
    public Snapshot<T, TMembers> Decide(Snapshot<T, TMembers> snapshot, DeletionRecord request, Predicate<Commit> isStable)
    {
        var tables = TableList.Of<T, TMembers>(snapshot.Members);
        try
        {
            if (Judge(snapshot, tables, request, isStable, out var group, out var isSettled) is var (reason, child))
            {
                return End(snapshot, request, DeletionStatus.Failed, reason, child);
            }

            if (!isSettled || !isStable(request.Commit))
            {
                return snapshot;
            }

            var commit = nextCommit(snapshot);
            return snapshot.Without(tables, group, commit, rules).With(request.Ended(new(commit, DeletionStatus.Deleted)));
        }
        catch (InvalidOperationException refusal) when (refusal is UpdateRefusedException or MergeRefusedException)
        {
            // This runs inside a merge, which has to go on.
            return End(snapshot, request, DeletionStatus.Failed, refusal.Message);
        }
    }

    public void RequireEnrolled(RosterState roster, string table)
    {
        if (!roster.IsEnrolled(replica))
        {
            throw DeletionRefusals.Of(table, roster.IsRetired(replica)
                ? "this replica was retired."
                : "this replica is not enrolled. A deletion waits for every replica that writes, so call Roster.Enroll with the Id of each.");
        }
    }

    // Gives what stands in the way for good, if anything does.
    private static (string Reason, RowName? Child)? Judge(
        Snapshot<T, TMembers> snapshot, TableList tables, DeletionRecord request, Predicate<Commit> isStable, out List<LinkedRow> group, out bool isSettled)
    {
        (group, isSettled) = ([], false);
        if (snapshot.MayHaveUnknownReferences || Array.Exists(request.Rows, row => tables.Find(row.Name.Table) is null))
        {
            return ($"{typeof(T).Name} has, in another version, tables or keys that this version lacks, so it cannot find every reference.", null);
        }

        foreach (var asked in request.Rows)
        {
            if (tables.Find(asked.Name.Table)!.Find(asked) is not { } row)
            {
                continue;
            }

            // A delete never removes an insert that whoever asked for it had not seen.
            if (row.LiveInserts.Any(insert => !Array.Exists(asked.Inserts, insert.Is)))
            {
                return ($"{row.KeyText} was inserted again by a replica that had not seen the request.", null);
            }

            group.Add(row);
        }

        var review = new DeletionReview(group, isStable);
        isSettled = review.IsSettled;
        return review.Reference is var (child, text) ? (text + ".", tables.NameOf(child)) : null;
    }

    private Snapshot<T, TMembers> End(Snapshot<T, TMembers> snapshot, DeletionRecord request, DeletionStatus status, string? reason = null, RowName? child = null) =>
        snapshot.With(request.Ended(new(nextCommit(snapshot), status, reason, child)));
}
