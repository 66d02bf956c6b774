namespace Joinery.Runtime;

/// <summary>Ties a replica and its forks to the first coordinator that they reach, as two would each grant the same lock.</summary>
internal sealed class CoordinatorTie(string typeName)
{
    private object? _reached;

    /// <summary>Refuses any coordinator but the first that was reached here, and the one that the state names.</summary>
    public void Require(Guid coordinator, Guid? inState)
    {
        if (coordinator != (inState ?? coordinator) || (Interlocked.CompareExchange(ref _reached, coordinator, null) is Guid first && first != coordinator))
        {
            throw new InvalidOperationException(
                $"Replicas of this {typeName} have used another coordinator. Set Coordinator on the first replica, before it is forked or takes a lock.");
        }
    }
}
