namespace Joinery.Runtime;

/// <summary>Lets rejected calls go first, in order of arrival. A turn runs out, so a caller that stalls delays others only briefly.</summary>
internal sealed class TurnQueue(TimeProvider clock)
{
    // A call whose locks differ in each attempt gets through only if it holds off everyone.
    private const int RejectionsBeforeSoleTurn = 3;

    // Doubled with each rejection, so that a slow call gets a turn that is long enough.
    private const int FirstTurnMilliseconds = 100;
    private const int MostDoublings = 6;

    private readonly Lock _gate = new();
    private readonly List<Turn> _turns = [];

    public async Task WaitAsync(TurnRequest request, CancellationToken cancellationToken)
    {
        var turn = new Turn(request);
        lock (_gate)
        {
            _turns.Add(turn);
            StartIfFree(_turns.Count - 1);
        }

        try
        {
            await turn.Started.Task.WaitAsync(cancellationToken).ConfigureAwait(false);
        }
        catch (OperationCanceledException)
        {
            End(turn);
            throw;
        }
    }

    public bool IsAnothersTurn(Guid callId, LockSet locks)
    {
        lock (_gate)
        {
            return _turns.Exists(turn => turn.Expiry is not null && turn.Request.CallId != callId && (turn.IsSole || turn.Locks.Excludes(locks)));
        }
    }

    public void End(Guid callId) => EndFirst(turn => turn.Request.CallId == callId);

    private void End(Turn ended) => EndFirst(turn => turn == ended);

    private void EndFirst(Predicate<Turn> match)
    {
        lock (_gate)
        {
            var at = _turns.FindIndex(match);
            if (at < 0)
            {
                return;
            }

            _turns[at].Expiry?.Dispose();
            _turns[at].Started.TrySetCanceled();
            _turns.RemoveAt(at);
            for (; at < _turns.Count; at++)
            {
                StartIfFree(at);
            }
        }
    }

    private void StartIfFree(int at)
    {
        var turn = _turns[at];
        if (turn.Expiry is null && _turns.FindIndex(0, at, turn.Excludes) < 0)
        {
            var length = TimeSpan.FromMilliseconds(FirstTurnMilliseconds << Math.Clamp(turn.Request.Rejections - 1, 0, MostDoublings));
            turn.Expiry = clock.CreateTimer(_ => End(turn), null, length, Timeout.InfiniteTimeSpan);
            turn.Started.SetResult();
        }
    }

    private sealed class Turn(TurnRequest request)
    {
        public TurnRequest Request { get; } = request;

        public LockSet Locks { get; } = new(request.Locks);

        public TaskCompletionSource Started { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        /// <summary>Null until the turn starts.</summary>
        public ITimer? Expiry { get; set; }

        public bool IsSole => Request.Rejections >= RejectionsBeforeSoleTurn;

        public bool Excludes(Turn other) => IsSole || other.IsSole || Locks.Excludes(other.Locks);
    }
}
