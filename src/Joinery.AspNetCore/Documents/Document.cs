using Joinery.AspNetCore.Hosting;
using Joinery.Http.Protocol;
using Joinery.Runtime;

namespace Joinery.AspNetCore.Documents;

/// <summary>Answers clients from a stored replica, which shows nothing that is not on disk.</summary>
internal sealed class Document<T, TState> : IDocument
    where TState : class, IReplicaState<TState>
{
    private readonly IReplica<T, TState> _replica;
    private readonly IDisposable _stored;
    private readonly ILinkedDocument? _link;
    private readonly Intake<T, TState> _intake;
    private readonly ChangeSignal<T, TState> _changes;
    private readonly Coordination<T, TState>? _coordination;
    private readonly TimeSpan _maxWait;
    private readonly TimeProvider _clock;
    private volatile Tagged? _tagged;

    public Document(string key, IReplica<T, TState> replica, IDisposable stored, ILinkedDocument? link, SyncServerOptions options, TimeProvider clock, SyncMonitor monitor)
    {
        (_replica, _stored, _link, _maxWait, _clock) = (replica, stored, link, options.MaxWait, clock);
        _intake = new(replica, options.CheckInvariants, isLinked: link is not null);
        _changes = new(replica);
        _coordination = replica is ICoordinatedReplica<TState> coordinated ? new(key, replica, coordinated, _intake, monitor) : null;
        replica.Changed += (_, _) => monitor.Saved();
        replica.InvariantsBroken += (_, broken) => monitor.InvariantsBroken(key, broken);
    }

    public IReplica Replica => _replica;

    public bool HasUnsentChanges => _link?.HasUnsentChanges ?? false;

    public ICoordination Coordination => _coordination ?? throw new MergeRefusedException(MergeRefusal.OtherType, $"On this server, {typeof(T).Name} has no locks or escrow.");

    private Guid Tag
    {
        get
        {
            var version = _replica.Version;
            return (_tagged is { } known && ReferenceEquals(known.Version, version) ? known : _tagged = new(version, SyncProtocol.TagOf(version))).Tag;
        }
    }

    public SyncReply Sync(SyncRequest request)
    {
        _intake.Apply(request.News);
        var state = _replica.State;
        return new(_replica.Id, state.Version, request.Version.Lineage is null, state.NewsSince(request.Version));
    }

    public async Task<WatchReply> WatchAsync(WatchRequest request, CancellationToken token)
    {
        var change = _changes.Next;
        if (Tag == request.Tag)
        {
            await change.WaitAsync(request.Wait < _maxWait ? request.Wait : _maxWait, _clock, token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            token.ThrowIfCancellationRequested();
        }

        return new(Tag);
    }

    public async ValueTask DisposeAsync()
    {
        try
        {
            if (_link is not null)
            {
                await _link.DisposeAsync().ConfigureAwait(false);
            }
        }
        finally
        {
            _changes.Dispose();
            _stored.Dispose();
        }
    }

    private sealed record Tagged(ReplicaVersion Version, Guid Tag);
}
