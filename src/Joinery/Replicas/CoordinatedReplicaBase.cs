using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace Joinery.Runtime;

/// <summary>A replica of a type with locks or escrow. It founds a lineage, or joins one by a fork or from a state.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class CoordinatedReplicaBase<T, TMembers, TState> : ReplicaBase<T, TMembers, TState>, ICoordinatedReplica<TState>, IPendingCalls, ICoordinatorRecord
    where TMembers : struct, IMembers<TMembers, T>
    where TState : ReplicaStateBase<T, TMembers, TState>
{
    private static readonly TimeSpan DefaultTimeout = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan LongestTimeout = TimeSpan.FromMilliseconds(int.MaxValue);

    private readonly InProcessRightsBroker<TState> _family;
    private readonly ReplicaRights<T, TMembers, TState> _rights;
    private ReplicaCoordinator<T, TMembers, TState>? _own;
    private volatile bool _hasSavedPending;

    /// <summary>Founds a lineage, with all its rights and a coordinator in this process.</summary>
    protected CoordinatedReplicaBase(T initial, TimeProvider clock, Func<Snapshot<T, TMembers>, TState> wrap)
        : base(initial, clock, wrap, isFounder: true)
    {
        (Coordinator, Timeout) = ((_own = new(this, null)).Coordinator, DefaultTimeout);
        RightsBroker = _family = new();
        _rights = JoinFamily();
    }

    /// <summary>Starts from a state: with an id of its own and no rights, or as the replica with <paramref name="id"/> that saved it.</summary>
    /// <remarks>Only the founder has a coordinator then: it goes on with the one that it began with.</remarks>
    protected CoordinatedReplicaBase(TState state, Guid? id, TimeProvider clock)
        : base(state, id, clock)
    {
        Coordinator = Id == Version.Lineage!.Founder ? OwnCoordinator : new NoCoordinator<TState>();
        Timeout = DefaultTimeout;
        RightsBroker = _family = new();
        _rights = JoinFamily();
    }

    /// <summary>Starts from another replica's state and settings, with an id of its own and no rights.</summary>
    protected CoordinatedReplicaBase(CoordinatedReplicaBase<T, TMembers, TState> source, TimeProvider clock)
        : base((source ?? throw new ArgumentNullException(nameof(source))).State, null, clock)
    {
        Tie = source.Tie;
        (Coordinator, Timeout, RightsBroker, _family) = (source.Coordinator, source.Timeout, source.RightsBroker, source._family);
        _rights = JoinFamily();
    }

    /// <summary>Raised by a merge which shows that rights were spent twice, as a copied or restored replica can do. The member may be out of its bounds.</summary>
    public event EventHandler<RightsOverspentEventArgs>? RightsOverspent;

    /// <summary>The way to the lineage's one coordinator. Forks start with their source's, and a replica made from a state has none.</summary>
    public ICoordinator<TState> Coordinator { get; set => field = value ?? throw new ArgumentNullException(nameof(value)); }

    /// <summary>The coordinator that this replica can be for its lineage, as a founder is by default. With a store, it saves what it accepts there.</summary>
    public ICoordinator<TState> OwnCoordinator
    {
        get
        {
            var own = LazyInitializer.EnsureInitialized(ref _own, () => new(this, HeldState));
            if (HasStore)
            {
                OnStoreAttached();
            }

            return own.Coordinator;
        }
    }

    /// <summary>The way to ask other replicas for escrow rights. By default it reaches the founder and all forks.</summary>
    public IRightsBroker<TState> RightsBroker { get; set => field = value ?? throw new ArgumentNullException(nameof(value)); }

    /// <summary>How long an asynchronous call may take in all, by the replica's clock. It starts at 30 seconds.</summary>
    public TimeSpan Timeout
    {
        get;
        set => field = value == System.Threading.Timeout.InfiniteTimeSpan || (value > TimeSpan.Zero && value <= LongestTimeout)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "A time-out is above zero and at most 24 days, or Timeout.InfiniteTimeSpan.");
    }

    bool IPendingCalls.HasUnknownOutcomes => Pending.Lost().Length > 0;

    internal PendingCommits Pending { get; } = new();

    Guid? ICoordinatorRecord.RecordedCoordinator => HeldState.Snapshot.Annex.Coordinator?.Value;

    internal CoordinatorTie Tie { get; } = new(typeof(T).Name);

    /// <summary>False in a type that has only escrow, and so needs no coordinator.</summary>
    protected virtual bool TakesLocks => true;

    /// <summary>Merges all that the coordinator has accepted, settles every call whose outcome is unknown, opens the rounds that are due, and gives the new value.</summary>
    /// <exception cref="CoordinatorUnavailableException">The coordinator was not reached in time.</exception>
    public async Task<T> SyncAsync(CancellationToken cancellationToken = default)
    {
        using var session = new CoordinatorSession<T, TMembers, TState>(this, cancellationToken);
        await session.SyncAsync().ConfigureAwait(false);
        await new RoundOpening<T, TMembers, TState>(this, session).RunAsync().ConfigureAwait(false);
        return Value;
    }

    /// <summary>The escrow rights that stand spent twice in the current state. It reads every row that has an escrow member.</summary>
    public IReadOnlyList<Overdraft> FindOverdrafts() => Overdrafts.Find(null, State.Snapshot);

    /// <summary>Merges the request's state, and gives the replica that asks as many of the rights that it lacks as this one holds.</summary>
    public Task<RightsGrant<TState>> GrantAsync(RightsRequest<TState> request, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        return _rights.GrantAsync(request, cancellationToken);
    }

    Task ICoordinatedReplica<TState>.SyncAsync(CancellationToken cancellationToken) => SyncAsync(cancellationToken);

    /// <summary>Has the store set aside the rights that a commit spends, as a crash may come between its acceptance and its merge.</summary>
    internal void SaveBeforeOffer(PendingCommit pending, ICoordinator<TState> coordinator)
    {
        // The replica's own coordinator accepts and merges in one save.
        if (pending.Account.Spending.Count > 0 && coordinator != _own?.Coordinator)
        {
            SavePending();
        }
    }

    /// <summary>Has the store release the rights of commits that are settled.</summary>
    [SuppressMessage("Design", "CA1031", Justification = "The call's outcome stands. The rights only stay set aside until the first sync after a restart.")]
    internal void SaveSettled()
    {
        try
        {
            if (_hasSavedPending)
            {
                SavePending();
            }
        }
        catch (Exception)
        {
            _hasSavedPending = true;
        }
    }

    internal Deadline StartDeadline(CancellationToken cancellationToken)
    {
        RequireOutsideTurn();
        return new(Timeout, Clock, cancellationToken);
    }

    /// <summary>What a change would commit under a write id, with the locks that this needs. Call it during the replica's turn.</summary>
    internal Draft<T, TMembers> Draft(Snapshot<T, TMembers> snapshot, Edit<T> edit, Guid id)
    {
        var commit = NextCommit(snapshot, id);
        var account = Pending.OpenAccount(Id, snapshot.Version, snapshot.Roster, edit.Gift);
        var next = snapshot.Write(edit.Value, commit, account, Rules);
        account.Close();
        var locks = new NeededLocks(commit);
        if (next != snapshot)
        {
            snapshot.Plan.AddLocks(snapshot.Members, next.Members, null, locks);
        }

        return new(next, account, locks);
    }

    /// <summary>Commits <paramref name="change"/> under these locks and any that it turns out to need, and gives the new value.</summary>
    protected Task<T> CommitAsync(Func<T, T> change, LockUse[] locks, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(change);
        ArgumentNullException.ThrowIfNull(locks);
        return new LockedCall<T, TMembers, TState>(this, (_, value) => new(change(value), null), locks).RunAsync(cancellationToken);
    }

    /// <summary>The rights to the escrow member with this path, in the row with this key if it is in a table.</summary>
    protected EscrowRights Rights(string path, object? key) => new(_rights, new(path, key));

    private protected override Snapshot<T, TMembers> Write(Snapshot<T, TMembers> snapshot, T changed) => Draft(snapshot, new(changed, null), WriteId).WithoutLocks();

    private protected override bool OpensRoundsAlone(Snapshot<T, TMembers> snapshot) => !TakesLocks && snapshot.Annex.Coordinator is null;

    private protected override void QueueReports(TState before, TState after) =>
        Queue(RightsOverspent, before, after, static (old, now) => Overdrafts.Find(old.Snapshot, now.Snapshot) is [_, ..] overdrafts ? new(overdrafts) : null);

    private protected override void RestorePending(ReadOnlyMemory<byte> pending)
    {
        Pending.Restore(pending, Id, HeldState.Version);
        _hasSavedPending = !pending.IsEmpty;
    }

    private protected override void OnStoreAttached() => _own?.Coordinator.MoveInto(_own);

    private void SavePending() => UseStore(store =>
    {
        var pending = Pending.Encode();
        store.SavePending(pending);
        _hasSavedPending = pending.Length > 0;
    });

    private ReplicaRights<T, TMembers, TState> JoinFamily()
    {
        if (State.Snapshot.Plan.HasEscrow)
        {
            _family.Join(Id, GrantAsync);
        }

        return new(this);
    }
}
