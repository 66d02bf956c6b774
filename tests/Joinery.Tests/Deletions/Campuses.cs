using Joinery.Runtime;

namespace Joinery.Tests;

/// <summary>Replicas of a <see cref="Campus"/> that do the same in every run. Of two concurrent writes, that of the later replica wins.</summary>
internal static class Campuses
{
    public static Campus.Replica[] Start(Campus initial, int count) =>
        [.. Enumerable.Range(0, count).Select(number => new Campus.Replica(initial, Replicas.Frozen(minute: number)) { Id = Replicas.Id(number) })];

    public static Campus.Replica[] Enrolled(Campus initial, int count)
    {
        var replicas = Start(initial, count);
        Fleet.Enroll(replicas);
        return replicas;
    }

    public static Campus.Replica Restart(Campus.Replica replica) => Open<Campus.Replica>(replica);

    /// <summary>Makes a request that no round carries on, so that a test can say what is stable.</summary>
    public static DeletionRecord AskWithoutRoster(this Campus.Replica replica, IEnumerable<RowName> rows)
    {
        var request = StepsOf(replica).Draft(replica.State.Snapshot, replica.NewId(), [.. rows.Select(row => (row.Table, (object?)CampusRows.KeyOf(row)))]);
        replica.Step((state, value) => (state.With(state.Snapshot.With(request)), value));
        return request;
    }

    public static void Decide(this Campus.Replica replica, DeletionRecord request, Predicate<Commit> isStable) =>
        replica.Step((state, value) => (state.With(StepsOf(replica).Decide(state.Snapshot, request, isStable)), value));

    private static DeletionSteps<Campus, Campus.ReplicaMembers> StepsOf(Campus.Replica replica) => new(replica.Id, snapshot => replica.NextCommit(snapshot, replica.WriteId), replica.Rules);

    private static TReplica Open<TReplica>(TReplica saved)
        where TReplica : class, IReplica<TReplica, Campus, Campus.ReplicaState> => TReplica.Reopen(TReplica.StateFromBytes(saved.Bytes()), saved.Id, Replicas.Frozen());
}
