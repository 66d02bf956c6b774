namespace Joinery.Runtime;

/// <summary>Keeps the index from parents to children in step with the children's keys.</summary>
internal interface IChildIndexer<TKey, TMembers>
    where TMembers : struct
{
    /// <summary>Null members stand for no row.</summary>
    void Reindex(TKey child, TMembers? before, TMembers? after);
}
