namespace Joinery.Runtime;

/// <summary>Lets the model checker decide what a replica holds whenever a program uses it.</summary>
internal interface IReplicaProbe
{
    /// <summary>Called before each read and each change, outside the replica's turn.</summary>
    void BeforeAccess(bool isChange);
}
