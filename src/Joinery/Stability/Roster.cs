using Joinery.Runtime;

namespace Joinery;

/// <summary>The replicas whose acknowledgements make commits stable, as one replica knows them. A live view: each use reads its current state.</summary>
public sealed class Roster
{
    private readonly IRosterHolder _replica;

    internal Roster(IRosterHolder replica) => _replica = replica;

    /// <summary>The ids of the enrolled replicas, in order.</summary>
    public IReadOnlyList<Guid> Enrolled => [.. _replica.Current.Roster.Enrolled.Items.Select(replica => replica.Id)];

    /// <summary>The ids of the retired replicas, in order.</summary>
    public IReadOnlyList<Guid> Retired => [.. _replica.Current.Roster.Retired.Items.Select(retirement => retirement.Id)];

    /// <summary>The enrolled replicas whose next sync the stable point needs before it can move. One that stays here may have to be retired.</summary>
    public IReadOnlyList<Guid> Awaited => [.. _replica.Current.Roster.Awaited];

    /// <summary>Whether a compaction has been asked for and is not finished.</summary>
    public bool IsCompacting => _replica.Current.Roster.Compaction.IsUnderWay;

    /// <summary>Whether every enrolled replica has seen all commits of a version, and this one has all that were concurrent with them.</summary>
    /// <remarks>The stable point moves only while a compaction, a retirement or a safe deletion waits for it.</remarks>
    public bool IsStable(ReplicaVersion version)
    {
        ArgumentNullException.ThrowIfNull(version);
        var (roster, own) = _replica.Current;
        return version.IsAtMost(own) && Array.TrueForAll(version.Heads, roster.IsStable);
    }

    /// <summary>Makes the stable point wait for the replica with this id. The first enrollment in a lineage also enrolls the replica that makes it.</summary>
    /// <remarks>It covers a replica that starts from this one's present state, or merges it before writing.</remarks>
    /// <exception cref="InvalidOperationException">Others are enrolled and this replica is not, or one of the two is retired.</exception>
    public void Enroll(Guid replicaId) => _replica.Enroll(Valid(replicaId));

    /// <summary>Stops waiting for a lost replica, for good. Once that is stable its escrow rights pass to this one, and its unsent commits are refused.</summary>
    /// <exception cref="InvalidOperationException">This replica is not enrolled, or is the one named.</exception>
    public void Retire(Guid replicaId) => _replica.Retire(Valid(replicaId));

    private static Guid Valid(Guid replicaId) => replicaId != Guid.Empty ? replicaId : throw new ArgumentException("No replica has the empty id.", nameof(replicaId));
}
