using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>One copy of a replicated value. Thread-safe: changes take turns, and reads never wait.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class ReplicaBase<T, TMembers, TState>
    where TMembers : struct, IMembers<TMembers, T>
    where TState : ReplicaStateBase<T, TMembers, TState>
{
    private readonly Lock _turn = new();
    private volatile Current _current;
    private ulong _idsMade;

    /// <summary>Starts from an initial value. <paramref name="wrap"/> makes a state of the generated type.</summary>
    protected ReplicaBase(T initial, TimeProvider clock, Func<Snapshot<T, TMembers>, TState> wrap)
        : this(initial, clock, wrap, isFounder: false)
    {
    }

    /// <summary>Starts from another replica's state, with an id of its own.</summary>
    protected ReplicaBase(TState state, TimeProvider clock)
    {
        ArgumentNullException.ThrowIfNull(state);
        ArgumentNullException.ThrowIfNull(clock);
        Clock = clock;
        _current = new(state, state.Value);
    }

    private protected ReplicaBase(T initial, TimeProvider clock, Func<Snapshot<T, TMembers>, TState> wrap, bool isFounder)
    {
        ArgumentNullException.ThrowIfNull(clock);
        Clock = clock;
        var state = wrap(Snapshot<T, TMembers>.Start(initial, isFounder ? Id : null));
        _current = new(state, TMembers.KeepLocal(state.Value, initial));
    }

    /// <summary>Raised after each commit, and each merge that brings something new, on the thread that made it and outside the replica's lock.</summary>
    public event EventHandler<ReplicaChangedEventArgs<T>>? Changed;

    /// <summary>The current value.</summary>
    public T Value => _current.Value;

    /// <summary>The current state, for other replicas to merge.</summary>
    public TState State => _current.State;

    /// <summary>The commits that this replica has seen.</summary>
    public ReplicaVersion Version => State.Version;

    /// <summary>Tells this replica from all others: 128 random bits.</summary>
    public Guid Id { get; internal set; } = ReplicaIds.New();

    /// <summary>The clock that stamps this replica's commits.</summary>
    protected TimeProvider Clock { get; }

    /// <summary>Makes an id that no other call on any replica gives, without coordination.</summary>
    public Guid NewId() => ReplicaIds.After(Id, Interlocked.Increment(ref _idsMade));

    /// <summary>Takes in another replica's state, and gives the new value.</summary>
    /// <exception cref="MergeRefusedException">The state started from a different initial value, or belongs to another lineage.</exception>
    public T Merge(TState state)
    {
        ArgumentNullException.ThrowIfNull(state);
        return Step(state, static (mine, value, theirs) => (mine.Merge(theirs), value));
    }

    /// <summary>Runs <paramref name="step"/> during the replica's turn. It gives the new state, and the value whose local members to keep.</summary>
    internal T Step(Func<TState, T, (TState State, T Local)> step) => Step(step, static (state, value, run) => run(state, value));

    /// <summary>Commits what <paramref name="change"/> makes of the current value, and gives the new value.</summary>
    /// <exception cref="UpdateRefusedException">The change breaks a rule, or needs a lock.</exception>
    protected T Commit(Func<T, T> change)
    {
        ArgumentNullException.ThrowIfNull(change);
        return Step((Replica: this, Change: change), static (state, value, call) =>
        {
            var changed = call.Change(value);
            return (state.With(call.Replica.Write(state.Snapshot, changed)), changed);
        });
    }

    private protected virtual Snapshot<T, TMembers> Write(Snapshot<T, TMembers> snapshot, T changed) => snapshot.Write(changed, NextCommit(snapshot, Id));

    private protected Commit NextCommit(Snapshot<T, TMembers> snapshot, Guid id) => snapshot.Version.NextCommit(id, Clock.GetUtcNow().UtcTicks);

    private protected void RequireOutsideTurn()
    {
        if (_turn.IsHeldByCurrentThread)
        {
            throw new InvalidOperationException("A replica cannot be updated or merged from inside its own update. Return the new value from the function instead.");
        }
    }

    private T Step<TArgument>(TArgument argument, Func<TState, T, TArgument, (TState State, T Local)> step)
    {
        RequireOutsideTurn();
        Current before, after;
        lock (_turn)
        {
            before = _current;
            var (state, local) = step(before.State, before.Value, argument);
            after = Advance(state, local);
        }

        return Announce(before, after);
    }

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
