namespace Joinery.Tests;

/// <summary>Replicas of a <see cref="Campus"/> that do the same in every run. Of two concurrent writes, that of the later replica wins.</summary>
internal static class Campuses
{
    public static Campus.Replica[] Start(Campus initial, int count) =>
        [.. Enumerable.Range(0, count).Select(number => new Campus.Replica(initial, Replicas.Frozen(minute: number)) { Id = Replicas.Id(number) })];

    public static Campus.Replica[] Enrolled(Campus initial, int count)
    {
        var replicas = Start(initial, count);
        Fleet.Enrol(replicas);
        return replicas;
    }

    public static Campus.Replica Restart(Campus.Replica replica) => Open<Campus.Replica>(replica);

    private static TReplica Open<TReplica>(TReplica saved)
        where TReplica : class, IReplica<TReplica, Campus, Campus.ReplicaState> => TReplica.Reopen(TReplica.StateFromBytes(saved.Bytes()), saved.Id, Replicas.Frozen());
}
