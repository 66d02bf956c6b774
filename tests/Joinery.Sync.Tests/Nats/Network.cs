using Joinery.Nats;
using NATS.Client.Core;
using NATS.Client.JetStream;

namespace Joinery.Sync.Tests.Nats;

/// <summary>A NATS server, and replicas that each have a connection of their own to it.</summary>
internal sealed class Network(string settings = "", NatsLinkOptions options = null) : IAsyncDisposable
{
    public const string Stream = "documents";

    private readonly Stack<IAsyncDisposable> _opened = [];

    public NatsServer Server { get; } = new NatsServer(settings).Start();

    public NatsConnection Connect() => Keep(Server.Connect());

    public NatsLink Link(NatsLinkOptions own = null) => new(Connect(), Stream, own ?? options);

    public ILinkedDocument Attach<T, TState>(IReplica<T, TState> replica, string key = "key", NatsLinkOptions own = null)
        where TState : class, IReplicaState<TState> => Keep(Link(own).Attach(key, replica));

    public async Task<INatsJSStream> StreamAsync() => await new NatsJSContext(Connect()).GetStreamAsync(Stream);

    public async ValueTask DisposeAsync()
    {
        while (_opened.TryPop(out var opened))
        {
            await opened.DisposeAsync();
        }

        Server.Dispose();
    }

    private TOpened Keep<TOpened>(TOpened opened)
        where TOpened : IAsyncDisposable
    {
        _opened.Push(opened);
        return opened;
    }
}
