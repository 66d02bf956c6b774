namespace Joinery.Runtime;

/// <summary>A key that remembers which deletes of its parent it had seen, as a delete-wins key must.</summary>
internal interface IDeletesSeen<TMembers>
{
    PerReplica<RowDelete> DeletesSeen(TMembers members);

    TMembers Rewritten(TMembers members, PerReplica<RowDelete> deletesSeen, Commit commit);
}
