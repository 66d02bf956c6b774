namespace Joinery.Runtime;

/// <summary>What <see cref="ReplicaDeletions"/> needs of a replica, whatever its types.</summary>
internal interface IDeleter
{
    DeletionLog Log { get; }

    /// <summary>Completes when <see cref="Log"/> next changes.</summary>
    Task NextChange { get; }

    /// <summary>Gives the request as it then stands, or null if the replica does not have it.</summary>
    DeletionRecord? Cancel(Guid id);
}
