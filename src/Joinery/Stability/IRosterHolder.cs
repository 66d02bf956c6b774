namespace Joinery.Runtime;

/// <summary>A replica as its roster sees it, whatever its type.</summary>
internal interface IRosterHolder
{
    (RosterState Roster, ReplicaVersion Version) Current { get; }

    void Enroll(Guid id);

    void Retire(Guid id);
}
