namespace Joinery.Generator.Model;

/// <summary>What a record's replica needs for the locks and escrow of all that it holds.</summary>
/// <param name="IsCoordinated">Whether there is any lock or escrow, so that a replica belongs to a lineage.</param>
/// <param name="HasImplicitLocks">Whether a change can need a lock that no operation names.</param>
internal sealed record CoordinationModel(bool IsCoordinated, bool HasImplicitLocks, EquatableArray<EscrowPath> Escrows)
{
    /// <summary>Whether any call can take a lock, named or not.</summary>
    public bool TakesLocks { get; init; }

    /// <summary>The tables whose rows a replica can ask to delete.</summary>
    public EquatableArray<DeletableTable> Deletables { get; init; } = new([]);

    public string ReplicaBase => IsCoordinated ? "CoordinatedReplicaBase" : "ReplicaBase";
}

/// <summary>An escrow member at any depth.</summary>
/// <param name="Members">The members that lead to it from the record, itself included.</param>
/// <param name="KeyType">The key of the table on the way, if there is one.</param>
/// <param name="StoredPath">Their stored names, by which replicas of all versions ask for its rights.</param>
internal sealed record EscrowPath(EquatableArray<string> Members, string StoredPath, string? KeyType, bool IsPublic);

/// <summary>A table of SafeDelete rows at any depth.</summary>
/// <param name="Members">The members that lead to it from the record, itself included.</param>
/// <param name="StoredPath">Their stored names, by which replicas of all versions know it.</param>
internal sealed record DeletableTable(EquatableArray<string> Members, string StoredPath, string KeyType, bool IsPublic);
