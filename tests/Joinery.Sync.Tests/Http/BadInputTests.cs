using System.Net;
using System.Text.Json;
using Joinery.AspNetCore;
using Joinery.Http;
using Joinery.Http.Protocol;
using Joinery.Runtime;

namespace Joinery.Sync.Tests.Http;

public class BadInputTests
{
    private static readonly byte[] Fetch = new SyncRequest(ReplicaVersion.None, []).ToBytes();

    [Fact]
    public async Task A_bad_request_is_told_why_and_starts_no_document()
    {
        await using var server = await new Server { Configure = options => options.MaxBodySize = 4096 }.StartAsync("notebooks");
        using var device = new Device(server);

        await AssertProblemAsync(400, "needs the key", device.PostAsync("sync", Fetch));
        await AssertProblemAsync(400, "needs the key", device.PostAsync("sync?key=", Fetch));
        await AssertProblemAsync(400, "needs the key", device.PostAsync("sync?key=a&key=b", Fetch));
        await AssertProblemAsync(400, "512", device.PostAsync($"sync?key={new string('k', 513)}", Fetch));
        await AssertProblemAsync(400, "chunk size", device.PostAsync("sync?key=a&chunk=-1", Fetch));
        await AssertProblemAsync(415, SyncProtocol.MediaType, device.PostAsync("sync?key=a", new StringContent("a=b")));
        await AssertProblemAsync(400, "cut short", device.PostAsync("sync?key=a", []));
        await AssertProblemAsync(400, "checksum", device.PostAsync("sync?key=a", Fetch[..^1]));
        await AssertProblemAsync(400, "Update Joinery", device.PostAsync("sync?key=a", new WatchReply(default).ToBytes()));
        await AssertProblemAsync(410, "start over", device.PostAsync("sync?key=a", new StoredMessage(Guid.NewGuid()).ToBytes()));
        await AssertProblemAsync(400, "checksum", device.PostAsync("sync?key=a", [.. Fetch, .. new byte[4096 - Fetch.Length]]));
        await AssertProblemAsync(413, "4096", device.PostAsync("sync?key=a", new byte[4097]));
        await AssertProblemAsync(413, "4096", device.PostAsync("sync?key=a", new StreamContent(new MemoryStream(new byte[50_000])) { Headers = { ContentLength = null } }));
        Assert.Empty(server.Notebooks.ListKeys());
        await AssertProblemAsync(400, "no locks", device.PostAsync("sync?key=a", new ReadMessage(ReplicaVersion.None, null).ToBytes()));
    }

    [Fact]
    public async Task A_single_replica_takes_no_key()
    {
        await using var server = await new Server().StartAsync("account");
        using var device = new Device(server);

        await AssertProblemAsync(400, "single replica", device.PostAsync("sync?key=a", Fetch));
        await Assert.ThrowsAsync<ArgumentException>(() => server.Get<ServedDocuments<Account.Replica>>().OpenAsync("a"));
    }

    [Fact]
    public async Task Altered_requests_with_good_checksums_never_cause_a_server_error()
    {
        await using var server = await new Server { Configure = options => options.MaxWait = TimeSpan.FromMilliseconds(1) }.StartAsync("store");
        using var device = new Device(server);
        var (replica, capture) = (await device.JoinStoreAsync(), new CapturingBroker());
        var reading = await replica.Coordinator.ReadAsync(null, default);
        var known = replica.Version;
        replica.Update(store => store.Sell(-1));
        replica.RightsBroker = capture;
        await replica.ItemsStockRights(Store.Boots).RequestAsync(EscrowDirection.Down, 2);
        LockUse[] locks = [LockUse.Range("r", "p", 1m, 2m), LockUse.Shared("s", null, "m"), new PendingCommit(replica.Version.Heads[0], null).Fence];
        byte[][] requests =
        [
            new SyncRequest(replica.Version, replica.ChangesSince(known)).ToBytes(),
            new WatchRequest(default, TimeSpan.FromSeconds(1)).ToBytes(),
            new ReadMessage(known, null).ToBytes(),
            WriteMessage.Of(new CoordinatorWrite<Store.ReplicaState>(Guid.NewGuid(), reading.CoordinatorId, reading.Position, locks, replica.State), known).ToBytes(),
            RightsMessage.Of(capture.Request, known).ToBytes(),
            new DownloadRequest(default, 5).ToBytes(),
            new ChunkMessage(new OutgoingTransfer(Fetch).ChunkAfter(default, 9)).ToBytes(),
        ];
        var random = new Random(1);
        HashSet<HttpStatusCode> statuses = [];

        foreach (var request in requests)
        {
            for (var at = Frame.HeadSize; at < request.Length - Frame.ChecksumSize; at++)
            {
                byte[] altered = [.. request];
                altered[at] = (byte)(random.Next(2) == 0 ? random.Next(256) : altered[at] + 1);
                Frame.WriteChecksum(altered);
                using var reply = await device.PostAsync("sync", altered);
                statuses.Add(reply.StatusCode);
            }
        }

        // A write for another coordinator has no known outcome here.
        statuses.ExceptWith([HttpStatusCode.ServiceUnavailable, HttpStatusCode.RequestEntityTooLarge, HttpStatusCode.Conflict]);
        Assert.Equal([HttpStatusCode.OK, HttpStatusCode.BadRequest, HttpStatusCode.Gone], statuses.Order());
    }

    [Fact]
    public void Wrong_client_options_are_refused_at_once()
    {
        using var http = new HttpClient();

        Assert.All(["", "\ud800", new string('k', 513)], key => Assert.Throws<ArgumentException>(() => new SyncClientOptions { Key = key }));
        Assert.Throws<ArgumentOutOfRangeException>(() => new SyncClientOptions { ChunkSize = 10 });
        Assert.Throws<ArgumentOutOfRangeException>(() => new SyncClientOptions { MaxAttempts = 0 });
        Assert.Throws<ArgumentOutOfRangeException>(() => new SyncClientOptions { FirstRetryDelay = TimeSpan.Zero });
        Assert.Throws<ArgumentException>(() => new SyncClient(http, new("sync", UriKind.Relative)));
    }

    [Fact]
    public void The_client_needs_nothing_but_the_runtime() =>
        Assert.Equal(["Joinery"], typeof(SyncClient).Assembly.GetReferencedAssemblies().Select(assembly => assembly.Name).Where(name => !name.StartsWith("System.", StringComparison.Ordinal)));

    private static async Task AssertProblemAsync(int status, string words, Task<HttpResponseMessage> request)
    {
        using var reply = await request;
        using var problem = JsonDocument.Parse(await reply.Content.ReadAsStringAsync());
        Assert.Contains(words, problem.RootElement.GetProperty("detail").GetString(), StringComparison.Ordinal);
        Assert.Equal(status, (int)reply.StatusCode);
    }

    private sealed class CapturingBroker : IRightsBroker<Store.ReplicaState>
    {
        public RightsRequest<Store.ReplicaState> Request { get; private set; }

        public Task<Store.ReplicaState> AskAsync(RightsRequest<Store.ReplicaState> request, CancellationToken cancellationToken) => Task.FromResult((Request = request).State);
    }
}
