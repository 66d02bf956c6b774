using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>One copy of a replicated value. Thread-safe: changes take turns, and reads never wait.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract partial class ReplicaBase<T, TMembers, TState> : IReplica<T, TState>, IRuleGuard<TState>
    where TMembers : struct, IMembers<TMembers, T>
    where TState : ReplicaStateBase<T, TMembers, TState>
{
    private readonly Lock _turn = new();
    private volatile Current _current;
    private IReplicaStore<TState>? _store;
    private EventQueue? _events;
    private Guid _id = ReplicaIds.New();
    private ulong _idsMade;
    private volatile bool _guardsRules;

    /// <summary>Starts from an initial value. <paramref name="wrap"/> makes a state of the generated type.</summary>
    protected ReplicaBase(T initial, TimeProvider clock, Func<Snapshot<T, TMembers>, TState> wrap)
        : this(initial, clock, wrap, isFounder: false)
    {
    }

    /// <summary>Starts from a state: with an id of its own, or as the replica with <paramref name="id"/> that saved it.</summary>
    protected ReplicaBase(TState state, Guid? id, TimeProvider clock)
    {
        ArgumentNullException.ThrowIfNull(state);
        ArgumentNullException.ThrowIfNull(clock);
        WriteId = _id;
        _id = id == Guid.Empty ? throw new ArgumentException("No replica has the empty id.", nameof(id)) : id ?? _id;
        Clock = clock;
        Rules = RuleMemory.For(state.Value);
        _current = new(state, state.Value);
    }

    private protected ReplicaBase(T initial, TimeProvider clock, Func<Snapshot<T, TMembers>, TState> wrap, bool isFounder)
    {
        ArgumentNullException.ThrowIfNull(clock);
        (WriteId, Clock, Rules) = (_id, clock, RuleMemory.For(initial));
        var state = wrap(Snapshot<T, TMembers>.Start(initial, isFounder ? Id : null, Rules));
        _current = new(state, TMembers.KeepLocal(state.Value, initial));
    }

    /// <summary>Raised after each commit, and each merge that brings something new, outside the replica's turn. Events come one at a time, in the order of the changes.</summary>
    public event EventHandler<ReplicaChangedEventArgs<T>>? Changed;

    /// <inheritdoc/>
    public event EventHandler<InvariantsBrokenEventArgs>? InvariantsBroken;

    /// <summary>The current value.</summary>
    public T Value => Look().Value;

    /// <summary>The current state, for other replicas to merge.</summary>
    public TState State => Look().State;

    /// <summary>The commits that this replica has seen.</summary>
    public ReplicaVersion Version => State.Version;

    /// <summary>Tells this replica from all others: 128 random bits. It holds the escrow rights, and a store keeps it.</summary>
    public Guid Id { get => _id; internal set => _id = WriteId = value; }

    /// <summary>The replicas that compaction and safe deletion wait for.</summary>
    public Roster Roster => field ??= new(new ReplicaRoster<T, TMembers, TState>(this));

    /// <summary>Stamps this object's commits. It is never saved, as nothing tells a saved state from a copy or an old backup of it.</summary>
    internal Guid WriteId { get; set; }

    /// <summary>Null unless the record has rules over whole tables.</summary>
    internal RuleMemory? Rules { get; }

    /// <summary>Set only by the model checker.</summary>
    internal IReplicaProbe? Probe { get; set; }

    /// <summary>The state, read or replaced without telling the probe, the store or any handler.</summary>
    internal TState HeldState { get => _current.State; set => _current = new(value, TMembers.KeepLocal(value.Value, _current.Value)); }

    /// <summary>Whether anyone is told of each change.</summary>
    internal bool IsObserved => Changed is not null || InvariantsBroken is not null || _store is not null;

    private protected bool HasStore => _store is not null;

    /// <summary>The clock that stamps this replica's commits.</summary>
    protected TimeProvider Clock { get; }

    /// <summary>Makes an id that no other call on any replica gives, without coordination.</summary>
    public Guid NewId() => ReplicaIds.After(WriteId, Interlocked.Increment(ref _idsMade));

    /// <summary>Takes in another replica's state, and gives the new value.</summary>
    /// <exception cref="MergeRefusedException">The state started from a different initial value, or belongs to another lineage.</exception>
    public T Merge(TState state)
    {
        ArgumentNullException.ThrowIfNull(state);
        return Step(state, static (mine, value, theirs) => (mine.Merge(theirs), value), isMerge: true);
    }

    /// <summary>What a replica at <paramref name="version"/> lacks of this one. They apply to any replica that has reached that version.</summary>
    public byte[] ChangesSince(ReplicaVersion version) => State.ChangesSince(version);

    /// <summary>Takes in changes, or a whole state, and gives the new value. All their commits arrive at once.</summary>
    /// <exception cref="MergeRefusedException">The bytes cannot be taken in. Its <see cref="MergeRefusedException.Cause"/> says why.</exception>
    public T Apply(ReadOnlyMemory<byte> bytes) => Step(bytes, static (mine, value, changes) => (mine.Apply(changes), value), isMerge: true);

    /// <summary>Starts to drop the deleted rows, removed set elements and replaced writes of all commits so far, on every replica.</summary>
    /// <remarks>It goes on as the enrolled replicas sync, until <see cref="Roster.IsCompacting"/> is false. It never changes a value.</remarks>
    /// <exception cref="InvalidOperationException">This replica is not enrolled.</exception>
    public void Compact() => new ReplicaRoster<T, TMembers, TState>(this).Compact();

    /// <summary>Has every later change saved in <paramref name="store"/> first, and gives the state from which the saves go on. A replica has one store for life.</summary>
    public TState AttachStore(IReplicaStore<TState> store)
    {
        ArgumentNullException.ThrowIfNull(store);
        RequireOutsideTurn();
        TState state;
        lock (_turn)
        {
            RestorePending(_store is null ? store.Pending : throw new InvalidOperationException("This replica has a store already."));
            (_store, state) = (store, State);
        }

        OnStoreAttached();
        return state;
    }

    void IRuleGuard<TState>.GuardRules() => _guardsRules = true;

    void IRuleGuard<TState>.RequireRules(TState before, TState after) => RuleGuard.Require(before.Snapshot, after.Snapshot, Rules);

    void IReplica.Apply(ReadOnlyMemory<byte> bytes) => Apply(bytes);

    /// <summary>Runs <paramref name="step"/> during the replica's turn. It gives the new state, and the value whose local members to keep.</summary>
    internal T Step(Func<TState, T, (TState State, T Local)> step) => Step(step, static (state, value, run) => run(state, value));

    /// <summary>Merges a state, and leaves its event for <see cref="RaiseEvents"/>.</summary>
    internal void MergeQuietly(TState state) => TakeTurn(state, static (mine, value, theirs) => (mine.Merge(theirs), value), isMerge: true);

    internal void RaiseEvents() => _events?.Run();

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

    private protected virtual Snapshot<T, TMembers> Write(Snapshot<T, TMembers> snapshot, T changed) => snapshot.Write(changed, NextCommit(snapshot, WriteId), rules: Rules);

    /// <summary>False where rounds must be opened through a coordinator.</summary>
    private protected virtual bool OpensRoundsAlone(Snapshot<T, TMembers> snapshot) => true;

    /// <summary>Queues further events for a change.</summary>
    private protected virtual void QueueReports(TState before, TState after)
    {
    }

    internal Commit NextCommit(Snapshot<T, TMembers> snapshot, Guid id) => snapshot.Version.NextCommit(id, Clock.GetUtcNow().UtcTicks);

    private protected virtual void RestorePending(ReadOnlyMemory<byte> pending)
    {
    }

    private protected virtual void OnStoreAttached()
    {
    }

    /// <summary>Has an event raised after the replica's turn, unless <paramref name="describe"/> then gives null. Call it during the turn.</summary>
    private protected void Queue<TSide, TArgs>(EventHandler<TArgs>? handlers, TSide before, TSide after, Func<TSide, TSide, TArgs?> describe)
        where TArgs : class
    {
        if (handlers is not null)
        {
            (_events ??= new(this)).Add(handlers, before, after, describe);
        }
    }

    /// <summary>Uses the store, if there is one, during the replica's turn.</summary>
    private protected void UseStore(Action<IReplicaStore<TState>> use)
    {
        lock (_turn)
        {
            if (_store is not null)
            {
                use(_store);
            }
        }
    }

    private protected void RequireOutsideTurn()
    {
        if (_turn.IsHeldByCurrentThread)
        {
            throw new InvalidOperationException("A replica cannot be updated or merged from inside its own update. Return the new value from the function instead.");
        }
    }

    private T Step<TArgument>(TArgument argument, Func<TState, T, TArgument, (TState State, T Local)> step, bool isMerge = false)
    {
        var value = TakeTurn(argument, step, isMerge);
        RaiseEvents();
        return value;
    }

    private T TakeTurn<TArgument>(TArgument argument, Func<TState, T, TArgument, (TState State, T Local)> step, bool isMerge)
    {
        RequireOutsideTurn();
        Probe?.BeforeAccess(isChange: true);
        lock (_turn)
        {
            var before = _current;
            var (state, local) = step(before.State, before.Value, argument);
            var after = Advance(KeptUp(before.State, state), local);
            if (!ReferenceEquals(before.State, after.State))
            {
                WakeDeletionWaiters(before.State, after.State);
                QueueEvents(before, after, isMerge);
            }

            return after.Value;
        }
    }

    private Current Look()
    {
        if (Probe is { } probe && !_turn.IsHeldByCurrentThread)
        {
            probe.BeforeAccess(isChange: false);
        }

        return _current;
    }

    private TState KeptUp(TState before, TState after) => ReferenceEquals(before, after) || !after.Snapshot.Roster.IsEnrolled(Id)
        ? after
        : after.With(new Upkeep<T, TMembers>(Id, WriteId, Clock, Rules).Run(before.Snapshot, after.Snapshot, OpensRoundsAlone(after.Snapshot)));

    private Current Advance(TState state, T local)
    {
        var next = new Current(state, TMembers.KeepLocal(state.Value, local));
        if (!ReferenceEquals(state, _current.State))
        {
            if (_guardsRules)
            {
                RuleGuard.Require(_current.State.Snapshot, state.Snapshot, Rules);
            }

            _store?.Save(_current.State, state);
        }

        return _current = next;
    }

    private void QueueEvents(Current before, Current after, bool isMerge)
    {
        QueueReports(before.State, after.State);
        Queue(Changed, before, after, static (old, now) => new(old.Value, now.Value, TMembers.ListChanges));
        Queue(isMerge ? InvariantsBroken : null, (before.State, Rules), (after.State, Rules), static (old, now) =>
            now.State.Snapshot.BrokenSince(old.State.Snapshot, now.Rules) is { Count: > 0 } broken ? new(broken) : null);
    }

    private sealed record Current(TState State, T Value);
}
