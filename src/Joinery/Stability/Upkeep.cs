namespace Joinery.Runtime;

/// <summary>The commits that an enrolled replica adds by itself to each change, before anyone sees it. With nothing waiting it adds none.</summary>
internal sealed class Upkeep<T, TMembers>(Guid id, Guid writeId, TimeProvider clock, RuleMemory? rules)
    where TMembers : struct, IMembers<TMembers, T>
{
    /// <summary>Whether something waits for another round, and everyone has acknowledged this one.</summary>
    public static bool IsReadyForNextRound(Snapshot<T, TMembers> snapshot) => (snapshot.Roster.IsWaiting || snapshot.Deletions.IsWaiting) && !snapshot.Roster.Awaited.Any();

    public Snapshot<T, TMembers> Run(Snapshot<T, TMembers> before, Snapshot<T, TMembers> after, bool opensRounds)
    {
        // This replica's own commit brings no reference and no stability, so it need not pay for each waiting deletion.
        var isOwnCommit = after.Version.Find(writeId) is { } latest && !before.Version.Includes(latest);
        var snapshot = Work(Acknowledged(before, after), judgesDeletions: !isOwnCommit);
        while (opensRounds && IsReadyForNextRound(snapshot))
        {
            snapshot = Work(Acknowledged(snapshot, snapshot.InNextRound(Next(snapshot))), judgesDeletions: true);
        }

        return snapshot;
    }

    // An acknowledgement promises that this replica brings no more commits of earlier rounds. It admits those that it takes in all the same,
    // so that the others can tell them from the commits of a replica that broke that promise.
    private Snapshot<T, TMembers> Acknowledged(Snapshot<T, TMembers> before, Snapshot<T, TMembers> after)
    {
        var roster = after.Roster;
        var rounds = before.Roster.Round == 0 ? roster.Rounds : roster.Rounds.Admitting(before.Roster.Round, before.Version, after.Version);
        if (roster.FindEnrollment(id)!.Value.Round == roster.Round && rounds.Admitted.Items == roster.Rounds.Admitted.Items)
        {
            return after;
        }

        var commit = Next(after);
        return after.With((roster with { Rounds = rounds }).With(new Enrollment(id, commit, roster.Round)), commit);
    }

    /// <summary>Does all that has waited for stability.</summary>
    private Snapshot<T, TMembers> Work(Snapshot<T, TMembers> snapshot, bool judgesDeletions)
    {
        while (Succession.FindHeirless(snapshot.Roster) is { } heirless)
        {
            var commit = Next(snapshot);
            snapshot = snapshot.With(snapshot.Roster.With(new Retirement(heirless.Id, commit, id, heirless.Generation + 1)), commit);
        }

        snapshot = judgesDeletions && snapshot.Deletions.IsWaiting ? new DeletionSteps<T, TMembers>(id, Next, rules).Advance(snapshot) : snapshot;
        return snapshot.Roster.Compaction.IsUnderWay ? snapshot.AfterPass(Next) : snapshot;
    }

    private Commit Next(Snapshot<T, TMembers> snapshot) => snapshot.Version.NextCommit(writeId, clock.GetUtcNow().UtcTicks);
}
