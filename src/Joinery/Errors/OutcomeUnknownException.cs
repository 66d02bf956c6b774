namespace Joinery;

/// <summary>A commit was sent to the coordinator and no reply came, so it may or may not have been accepted.</summary>
public sealed class OutcomeUnknownException : Exception
{
    internal OutcomeUnknownException(Task<bool> committed, Exception cause)
        : base("No reply came from the coordinator, or the replica could not save it, so the call may or may not have committed. Call SyncAsync to settle it before you repeat it.", cause) =>
        Committed = committed;

    /// <summary>Whether the call committed. It completes when the replica next reaches the coordinator, in a sync or a locked call.</summary>
    public Task<bool> Committed { get; }
}
