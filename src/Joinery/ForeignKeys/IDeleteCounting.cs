namespace Joinery.Runtime;

/// <summary>A key that remembers how many deletes of its parent it had seen, as a delete-wins key must.</summary>
internal interface IDeleteCounting<TMembers>
{
    long DeletesSeen(TMembers members);

    TMembers Rewritten(TMembers members, long deletesSeen, Commit commit);
}
