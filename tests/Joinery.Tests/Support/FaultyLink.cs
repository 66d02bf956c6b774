using Joinery.Runtime;

namespace Joinery.Tests;

internal static class FaultyLink
{
    public static FaultyLink<TState> Intercept<T, TMembers, TState>(this CoordinatedReplicaBase<T, TMembers, TState> replica)
        where TMembers : struct, IMembers<TMembers, T>
        where TState : ReplicaStateBase<T, TMembers, TState>
    {
        var link = new FaultyLink<TState>(replica.Coordinator);
        replica.Coordinator = link;
        return link;
    }
}

/// <summary>The way from one replica to a real coordinator, with a network's faults. It ignores cancellation.</summary>
internal sealed class FaultyLink<TState>(ICoordinator<TState> real) : ICoordinator<TState>
    where TState : class
{
    private HeldWrite? _hold;

    public bool IsDown { get; set; }

    public bool StallsReads { get; set; }

    public Action? BeforeWrite { get; set; }

    public int Writes { get; private set; }

    /// <summary>Stops the next write on its way.</summary>
    public HeldWrite HoldNextWrite() => _hold = new(real);

    public void StopHolding() => _hold = null;

    public Task<CoordinatorReading<TState>> ReadAsync(TurnRequest? turn, CancellationToken cancellationToken) =>
        IsDown ? throw new IOException("No route.") : StallsReads ? new TaskCompletionSource<CoordinatorReading<TState>>().Task : real.ReadAsync(turn, cancellationToken);

    public Task<bool> TryWriteAsync(CoordinatorWrite<TState> write, CancellationToken cancellationToken)
    {
        Writes++;
        BeforeWrite?.Invoke();
        if (Interlocked.Exchange(ref _hold, null) is { } held)
        {
            held.Write = write;
            return held.Reply.Task;
        }

        return IsDown ? throw new CoordinatorUnavailableException("No route.") : real.TryWriteAsync(write, cancellationToken);
    }

    public void EndTurn(Guid callId) => real.EndTurn(callId);

    public sealed class HeldWrite(ICoordinator<TState> real)
    {
        public CoordinatorWrite<TState>? Write { get; set; }

        public TaskCompletionSource<bool> Reply { get; } = new();

        /// <summary>Lets the coordinator have the write, and keeps its reply from the caller.</summary>
        public Task<bool> ArriveAsync() => real.TryWriteAsync(Write!, CancellationToken.None);

        public async Task PassAsync() => Reply.SetResult(await ArriveAsync());

        public void BreakConnection() => Reply.SetException(new IOException("Connection reset."));
    }
}
