namespace Joinery.Runtime;

/// <summary>Lets a link go on in the name of a document's earlier coordinator.</summary>
internal interface ICoordinatorRecord
{
    /// <summary>The coordinator that the state names, or null before the first locked commit.</summary>
    Guid? RecordedCoordinator { get; }
}
