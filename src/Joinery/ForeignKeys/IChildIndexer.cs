namespace Joinery.Runtime;

/// <summary>Keeps the index from parents to children in step with the children's keys.</summary>
internal interface IChildIndexer<TKey, TMembers>
    where TMembers : struct
{
    void Reindex(TKey child, RowKeys<TMembers> before, RowKeys<TMembers> after);
}

/// <summary>The members of a row from which its foreign keys are read. The default is no row.</summary>
/// <param name="View">What the row reads as.</param>
/// <param name="Rivals">The members of each insert, if several are not superseded. A delete or a revival can bring one that lost into view.</param>
internal readonly record struct RowKeys<TMembers>(TMembers? View, TMembers[]? Rivals)
    where TMembers : struct;
