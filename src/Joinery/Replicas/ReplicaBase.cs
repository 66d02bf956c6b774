using System.ComponentModel;
using System.Security.Cryptography;

namespace Joinery.Runtime;

/// <summary>One copy of a replicated value. Thread-safe: changes take turns, and reads never wait.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class ReplicaBase<T, TMembers, TState>
    where TMembers : struct, IMembers<TMembers, T>
    where TState : ReplicaStateBase<T, TMembers, TState>
{
    private readonly Lock _turn = new();
    private volatile Current _current;

    /// <summary>Starts from an initial value. <paramref name="wrap"/> makes a state of the generated type.</summary>
    protected ReplicaBase(T initial, TimeProvider clock, Func<Snapshot<T, TMembers>, TState> wrap)
        : this(wrap(Snapshot<T, TMembers>.Start(initial)), clock) =>
        _current = new(State, TMembers.KeepLocal(State.Value, initial));

    /// <summary>Starts from another replica's state, with an id of its own.</summary>
    protected ReplicaBase(TState state, TimeProvider clock)
    {
        ArgumentNullException.ThrowIfNull(state);
        ArgumentNullException.ThrowIfNull(clock);
        Clock = clock;
        _current = new(state, state.Value);
    }

    /// <summary>Raised after each commit, and each merge that brings something new, on the thread that made it and outside the replica's lock.</summary>
    public event EventHandler<ReplicaChangedEventArgs<T>>? Changed;

    /// <summary>The current value.</summary>
    public T Value => _current.Value;

    /// <summary>The current state, for other replicas to merge.</summary>
    public TState State => _current.State;

    /// <summary>The commits that this replica has seen.</summary>
    public ReplicaVersion Version => State.Version;

    internal Guid Id { get; set; } = new(RandomNumberGenerator.GetBytes(16));

    /// <summary>The clock that stamps this replica's commits.</summary>
    protected TimeProvider Clock { get; }

    /// <summary>Takes in another replica's state, and gives the new value.</summary>
    /// <exception cref="MergeRefusedException">The state started from a different initial value.</exception>
    public T Merge(TState state)
    {
        ArgumentNullException.ThrowIfNull(state);
        Current before, after;
        using (TakeTurn())
        {
            before = _current;
            after = Advance(before.State.Merge(state), before.Value);
        }

        return Announce(before, after);
    }

    /// <summary>Commits what <paramref name="change"/> makes of the current value, and gives the new value.</summary>
    /// <exception cref="UpdateRefusedException">The change breaks a rule.</exception>
    protected T Commit(Func<T, T> change)
    {
        ArgumentNullException.ThrowIfNull(change);
        Current before, after;
        using (TakeTurn())
        {
            before = _current;
            var changed = change(before.Value);
            var commit = before.State.Version.NextCommit(Id, Clock.GetUtcNow().UtcTicks);
            after = Advance(before.State.With(before.State.Snapshot.Write(changed, commit)), changed);
        }

        return Announce(before, after);
    }

    private Lock.Scope TakeTurn() => _turn.IsHeldByCurrentThread
        ? throw new InvalidOperationException("A replica cannot be updated or merged from inside its own update. Return the new value from the function instead.")
        : _turn.EnterScope();

    private Current Advance(TState state, T local) => _current = new(state, TMembers.KeepLocal(state.Value, local));

    private T Announce(Current before, Current after)
    {
        if (!ReferenceEquals(before.State, after.State))
        {
            Changed?.Invoke(this, new(before.Value, after.Value));
        }

        return after.Value;
    }

    private sealed record Current(TState State, T Value);
}
