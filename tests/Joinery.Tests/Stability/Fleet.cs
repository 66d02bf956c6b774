namespace Joinery.Tests;

/// <summary>Enrolls replicas, and syncs them through bytes.</summary>
internal static class Fleet
{
    private const int MostTurns = 100;

    public static void Enroll(params IReplica[] replicas)
    {
        Array.ForEach(replicas, replica => replicas[0].Roster.Enroll(replica.Id));
        Settle(replicas);
    }

    public static void SendTo(this IReplica from, IReplica to) => to.Apply(from.ChangesSince(to.Version));

    /// <summary>Passes changes round a ring until nobody has anything to add, and gives the number of turns that brought something.</summary>
    public static int Settle(params IReplica[] replicas)
    {
        var turns = 0;
        for (; !replicas.All(replica => replica.Version == replicas[0].Version); turns++)
        {
            Assert.True(turns < MostTurns, "Acknowledgements do not come to an end.");
            Turn(replicas);
        }

        Assert.All(replicas, replica => Assert.Equal(replicas[0].Bytes(), replica.Bytes()));
        return turns;
    }

    public static void Turn(params IReplica[] replicas)
    {
        for (var i = 0; i < replicas.Length; i++)
        {
            replicas[i].SendTo(replicas[(i + 1) % replicas.Length]);
        }
    }

    public static void Compact(params IReplica[] replicas)
    {
        Settle(replicas);
        replicas[0].Compact();
        Settle(replicas);
        Assert.False(replicas[0].Roster.IsCompacting);
    }

    /// <summary>Restores a backup of the replica with this id.</summary>
    public static TReplica Reopen<TReplica, T, TState>(byte[] bytes, Guid id)
        where TReplica : class, IReplica<TReplica, T, TState>
        where TState : class, IReplicaState<TState> => TReplica.Reopen(TReplica.StateFromBytes(bytes), id, TimeProvider.System);

    public static byte[] Bytes(this IReplica replica) => replica.ChangesSince(ReplicaVersion.None);

    public static int Stored<TKey, TRow>(this Table<TKey, TRow> table) => table.Layers.Stored.Items().Count();

    /// <summary>Requires the refusal on both sides, from bytes, and gives what the late side learns.</summary>
    public static LateChanges AssertLate(IReplica late, IReplica sound)
    {
        var (lateBytes, soundBytes) = (late.Bytes(), sound.Bytes());
        var there = Assert.Throws<MergeRefusedException>(() => late.SendTo(sound));
        var here = Assert.Throws<MergeRefusedException>(() => sound.SendTo(late));
        Assert.Equal((MergeRefusal.BeforeStablePoint, false), (there.Cause, there.LateChanges.AreLocal));
        Assert.Equal((MergeRefusal.BeforeStablePoint, true), (here.Cause, here.LateChanges.AreLocal));
        Assert.Equal((sound.Version, sound.Version), (here.LateChanges.Accepted, there.LateChanges.Accepted));
        Assert.Equal(lateBytes, late.Bytes());
        Assert.Equal(soundBytes, sound.Bytes());
        return here.LateChanges;
    }
}
