namespace Joinery.Runtime;

/// <summary>A piece of state that belongs to one replica.</summary>
internal interface IReplicaSlot<TSelf>
    where TSelf : IReplicaSlot<TSelf>
{
    static abstract int CompareOwners(TSelf a, TSelf b);

    /// <summary>Joins two slots of one owner.</summary>
    static abstract TSelf Merge(TSelf mine, TSelf theirs);

    /// <summary>Whether merging two slots of one owner gives exactly <paramref name="theirs"/>.</summary>
    static abstract bool IsAtMost(TSelf mine, TSelf theirs);
}
