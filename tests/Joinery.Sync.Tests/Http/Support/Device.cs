using System.Collections.Concurrent;
using System.Net.Http.Headers;
using Joinery.Http;
using Joinery.Http.Protocol;
using Joinery.Runtime;

namespace Joinery.Sync.Tests.Http;

/// <summary>A client whose requests pass a place where a test can drop, hold or repeat them.</summary>
internal sealed class Device : IDisposable, IProgress<SyncProgress>
{
    private readonly HttpClient _network = new(new SocketsHttpHandler { UseProxy = false });
    private readonly HttpClient _http;
    private readonly string _user;
    private long _bytes;

    public Device(Server server, string key = null, string user = "ann", SyncClientOptions options = null)
    {
        (Server, _user, _http) = (server, user, new(new Relay(this)));
        Client = new(_http, new(server.Address, "sync"), (options ?? Quick) with { Key = key, Progress = this });
    }

    public static SyncClientOptions Quick { get; } = new()
    {
        ChunkSize = 8192,
        MaxAttempts = 1,
        FirstRetryDelay = TimeSpan.FromMilliseconds(5),
        MaxRetryDelay = TimeSpan.FromMilliseconds(40),
        RequestTimeout = TimeSpan.FromMinutes(5),
    };

    public Server Server { get; set; }

    public SyncClient Client { get; }

    public SyncConnection Connection { get; private set; }

    public bool IsOffline { get; set; }

    /// <summary>Gets each request's kind, and a way to deliver it that can be used at any time, and more than once.</summary>
    public Func<byte, Func<Task<HttpResponseMessage>>, Task<HttpResponseMessage>> OnRequest { get; set; } = (_, deliver) => deliver();

    public ConcurrentQueue<byte> Kinds { get; } = [];

    public ConcurrentQueue<SyncProgress> Progress { get; } = [];

    /// <summary>In both directions.</summary>
    public long Bytes => Interlocked.Read(ref _bytes);

    public static HttpRequestException Cut() => new("The link is cut.");

    public static async Task<HttpResponseMessage> LoseReplyAsync(Func<Task<HttpResponseMessage>> deliver)
    {
        (await deliver()).Dispose();
        throw Cut();
    }

    public async Task<TReplica> JoinAsync<TReplica, T, TState>()
        where TReplica : class, IReplica<TReplica, T, TState>
        where TState : class, IReplicaState<TState>
    {
        var replica = TReplica.Create(TReplica.StateFromBytes(await Client.DownloadAsync()), TimeProvider.System);
        Connection = Client.Connect(replica);
        return replica;
    }

    public Task<Account.Replica> JoinAccountAsync() => JoinAsync<Account.Replica, Account, Account.ReplicaState>();

    public Task<Store.Replica> JoinStoreAsync() => JoinAsync<Store.Replica, Store, Store.ReplicaState>();

    public Task<Shift.Replica> JoinShiftAsync() => JoinAsync<Shift.Replica, Shift, Shift.ReplicaState>();

    public Notebook.Replica NewNotebook()
    {
        var replica = new Notebook.Replica(Notebook.Empty);
        Connection = Client.Connect(replica);
        return replica;
    }

    public Task SyncAsync() => Connection.SyncAsync();

    /// <summary>Handles the next request of a kind, after letting some pass.</summary>
    public void OnNext(byte kind, Func<Func<Task<HttpResponseMessage>>, Task<HttpResponseMessage>> handle, int after = 0) =>
        OnRequest = (sent, deliver) => sent == kind && after-- == 0 ? handle(deliver) : deliver();

    public void CutAt(byte kind, int after) => OnNext(kind, _ => throw Cut(), after);

    public void LoseReplyTo(byte kind) => OnNext(kind, LoseReplyAsync);

    public async Task<HttpResponseMessage> PostAsync(string pathAndQuery, HttpContent content, CancellationToken token = default)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, new Uri(Server.Address ?? throw Cut(), pathAndQuery)) { Content = content };
        content.Headers.ContentType ??= new MediaTypeHeaderValue(SyncProtocol.MediaType);
        if (_user is not null)
        {
            request.Headers.Add(UserHeader.Name, _user);
        }

        var response = await _network.SendAsync(request, token);
        Interlocked.Add(ref _bytes, (content.Headers.ContentLength ?? 0) + (response.Content.Headers.ContentLength ?? 0));
        return response;
    }

    public Task<HttpResponseMessage> PostAsync(string pathAndQuery, byte[] body) => PostAsync(pathAndQuery, new ByteArrayContent(body));

    public void Report(SyncProgress value) => Progress.Enqueue(value);

    public void Dispose()
    {
        Client.Dispose();
        _http.Dispose();
        _network.Dispose();
    }

    private sealed class Relay(Device device) : HttpMessageHandler
    {
        protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
        {
            var (path, body) = device.IsOffline ? throw Cut() : (request.RequestUri.PathAndQuery, await request.Content.ReadAsByteArrayAsync(cancellationToken));
            var kind = Messages.KindOf(body);
            device.Kinds.Enqueue(kind);

            // Only a poll is called off: any other request that is on its way may still arrive.
            return await device.OnRequest(kind, () => device.PostAsync(path, new ByteArrayContent(body), kind == WatchRequest.Kind ? cancellationToken : default))
                .WaitAsync(cancellationToken);
        }
    }
}
