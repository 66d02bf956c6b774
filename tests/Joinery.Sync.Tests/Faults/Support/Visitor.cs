using Joinery.Http;
using Tickets;

namespace Joinery.Sync.Tests.Faults;

/// <summary>A till in this process. It syncs only when it is told to, so it cannot hide a loss by sending its commits again.</summary>
internal sealed class Visitor : IDesk, IDisposable
{
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });
    private readonly SyncClient _client;
    private SyncConnection _connection;
    private Desk _desk;

    public Visitor(string name, Uri endpoint, SyncClientOptions options) => (Name, _client) = (name, new(_http, endpoint, options));

    public string Name { get; }

    public Concert.Replica Replica { get; private set; }

    public async Task JoinAsync(Action<string> alarm)
    {
        Replica = new(Concert.ReplicaState.FromBytes(await _client.DownloadAsync()));
        (_connection, _desk) = (_client.Connect(Replica), new(Replica, alarm));
    }

    public Task<string> AnswerAsync(string command) => _desk.AnswerAsync(command);

    public Task SyncAsync() => _connection.SyncAsync().WaitAsync(Patience.Limit);

    public void Dispose()
    {
        _client.Dispose();
        _http.Dispose();
    }
}
