namespace Joinery.Runtime;

/// <summary>Lets a transport wait for a replica to change.</summary>
internal sealed class ChangeSignal<T, TState> : IDisposable
    where TState : class, IReplicaState<TState>
{
    private readonly IReplica<T, TState> _replica;
    private TaskCompletionSource _next = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public ChangeSignal(IReplica<T, TState> replica) => (_replica = replica).Changed += OnChanged;

    /// <summary>Completes at the next change. Take it before reading the replica, or a change in between is missed.</summary>
    public Task Next => Volatile.Read(ref _next).Task;

    public void Dispose() => _replica.Changed -= OnChanged;

    private void OnChanged(object? sender, ReplicaChangedEventArgs<T> change) =>
        Interlocked.Exchange(ref _next, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
}
