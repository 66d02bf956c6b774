namespace Joinery.Runtime;

/// <summary>The commits with which a user changes the roster. Asking for what is so already commits nothing.</summary>
internal sealed class ReplicaRoster<T, TMembers, TState>(ReplicaBase<T, TMembers, TState> replica) : IRosterHolder
    where TMembers : struct, IMembers<TMembers, T>
    where TState : ReplicaStateBase<T, TMembers, TState>
{
    public (RosterState Roster, ReplicaVersion Version) Current => replica.State.Snapshot is var snapshot ? (snapshot.Roster, snapshot.Version) : default;

    // The next round but one needs this replica's acknowledgement, which comes after this commit. So nobody can leave the newcomer behind unaware.
    public void Enroll(Guid id) => Change((roster, commit) =>
    {
        if (roster.IsRetired(id))
        {
            throw new InvalidOperationException($"The replica {id} was retired, which is for good. Make a new replica from a current state, and enroll that.");
        }

        if (roster.Enrolled.Items is [] && !roster.IsRetired(replica.Id))
        {
            return roster.With(new Enrollment(id, commit, Enrollment.NoRound)).With(new Enrollment(replica.Id, commit, roster.Round));
        }

        RequireEnrolled(roster, "enroll a replica");
        return roster.IsEnrolled(id) ? null : roster.With(new Enrollment(id, commit, Enrollment.NoRound));
    });

    public void Retire(Guid id) => Change((roster, commit) =>
    {
        RequireEnrolled(roster, "retire a replica");
        return id == replica.Id ? throw new InvalidOperationException("A replica cannot retire itself, as its rights need an heir. Sync it, and retire it on another.")
            : roster.IsRetired(id) ? null
            : roster.With(new Retirement(id, commit, replica.Id, 0));
    });

    public void Compact() => Change((roster, _) =>
    {
        RequireEnrolled(roster, "compact");
        var plan = roster.Compaction.Asking(roster.Round);
        return plan.Sweeps.Length == roster.Compaction.Sweeps.Length ? null : roster with { Compaction = plan };
    });

    private void RequireEnrolled(RosterState roster, string action)
    {
        if (!roster.IsEnrolled(replica.Id))
        {
            throw new InvalidOperationException($"Only an enrolled replica can {action}. " + (
                roster.IsRetired(replica.Id) ? "This one was retired."
                : roster.Enrolled.Items is [] ? "Call Roster.Enroll with the Id of every replica that writes."
                : "Call Roster.Enroll with this one's Id on a replica that is enrolled, and sync."));
        }
    }

    private void Change(Func<RosterState, Commit, RosterState?> change) => replica.Step((state, value) =>
    {
        var commit = replica.NextCommit(state.Snapshot, replica.WriteId);
        return (change(state.Snapshot.Roster, commit) is { } roster ? state.With(state.Snapshot.With(roster, commit)) : state, value);
    });
}
