using System.Collections.Concurrent;

namespace Joinery.Sync.Tests.Http;

/// <summary>Gives servers one founder, coordinator and rights broker for each document. It carries no other changes.</summary>
internal sealed class MemoryLink : IDocumentLink
{
    private readonly ConcurrentDictionary<string, byte[]> _founded = [];
    private readonly ConcurrentDictionary<string, object> _coordinators = [];

    public Action BeforeFounding { get; set; } = () => { };

    public bool HasUnsentChanges { get; set; }

    public ConcurrentDictionary<object, string> Attached { get; } = [];

    public Task<byte[]> FindAsync(string key, CancellationToken cancellationToken) => Task.FromResult(_founded.GetValueOrDefault(key));

    public Task<byte[]> FindOrCreateAsync(string key, byte[] state, CancellationToken cancellationToken)
    {
        BeforeFounding();
        return Task.FromResult(_founded.GetOrAdd(key, state));
    }

    public ILinkedDocument Attach<TReplica, T, TState>(string key, TReplica replica)
        where TReplica : class, IReplica<TReplica, T, TState>
        where TState : class, IReplicaState<TState>
    {
        if (replica is ICoordinatedReplica<TState> coordinated)
        {
            coordinated.Coordinator = (ICoordinator<TState>)_coordinators.GetOrAdd(key, _ => new InProcessCoordinator<TState>());
            coordinated.RightsBroker = new Broker<TState>(this, key);
        }

        Attached[replica] = key;
        return new Linked(this, replica);
    }

    private sealed class Linked(MemoryLink link, object replica) : ILinkedDocument
    {
        public bool HasUnsentChanges => link.HasUnsentChanges;

        public ValueTask DisposeAsync()
        {
            link.Attached.TryRemove(replica, out _);
            return default;
        }
    }

    private sealed class Broker<TState>(MemoryLink link, string key) : IRightsBroker<TState>
        where TState : class
    {
        public async Task<TState> AskAsync(RightsRequest<TState> request, CancellationToken cancellationToken)
        {
            foreach (var donor in link.Attached.Where(attached => attached.Value == key).Select(attached => (ICoordinatedReplica<TState>)attached.Key))
            {
                request = request with { State = (await donor.GrantAsync(request, cancellationToken)).State };
            }

            return request.State;
        }
    }
}
