using Joinery.Http.Protocol;
using Joinery.Runtime;
using Joinery.Sync.Tests.Http;

namespace Joinery.Sync.Tests.Frozen;

public class FrozenMessageTests
{
    private static readonly Dictionary<string, byte[]> Frozen = Vectors.Read("messages.txt").ToDictionary();
    private static readonly Guid First = new("01020304-0506-0708-090a-0b0c0d0e0f10"), Second = new("f1f2f3f4-f5f6-f7f8-f9fa-fbfcfdfeff00");

    [Fact]
    public void Every_kind_of_message_is_written_and_read_as_it_was()
    {
        var (news, offered) = (Frozen["notebook"], new Commit(Second, 300));
        var version = Notebook.ReplicaState.FromBytes(news).Version;
        var (request, kinds) = (new SyncRequest(version, news).ToBytes(), new HashSet<Type>());
        LockUse[] locks =
        [
            LockUse.Exclusive("funds", null), LockUse.Shared("hall", "é", "read"), LockUse.Range("hours", null, -1.5m, 2m),
            RoundLock.Staying, RoundLock.Opening, new PendingCommit(offered, null).Fence,
        ];

        Check("read", new ReadMessage(ReplicaVersion.None, null));
        Check("read in turn", new ReadMessage(version, new(First, locks[..1], 3)));
        Check("reading", new ReadingMessage(First, 1L << 51, version, news));
        Check("write", new WriteMessage(First, Second, 7, locks, offered, news));
        Check("write that shuts out", new WriteMessage(First, Second, 8, locks[^1..], null, []));
        Check("accepted", new WriteReply(WriteOutcome.Accepted));
        Check("rejected", new WriteReply(WriteOutcome.Rejected));
        Check("refused", new WriteReply(WriteOutcome.Refused, MergeRefusal.BreaksInvariant, "why"));
        Check("unavailable", new WriteReply(WriteOutcome.Unavailable));
        Check("end of turn", new EndTurnMessage(First));
        Check("rights", new RightsMessage(First, "Items.Stock", new byte[] { 1, 2 }, EscrowDirection.Up, 500, version, news));
        Check("grant", new GrantMessage(true, news));
        Check("sync", new SyncRequest(version, news));
        Check("synced", new SyncReply(First, version, true, news));
        Check("watch", new WatchRequest(SyncProtocol.TagOf(version), TimeSpan.FromSeconds(25)));
        Check("watched", new WatchReply(First));
        Check("chunk", new ChunkMessage(new OutgoingTransfer(request).ChunkAfter(default, SyncProtocol.SmallestChunk)));
        Check("uploaded", new UploadReply(request.Length));
        Check("stored", new StoredMessage(Chunk.IdOf(request)));
        Check("download", new DownloadRequest(First, 4096));

        var all = new[] { typeof(IMessage), typeof(SyncRequest) }.SelectMany(known => known.Assembly.GetTypes()).Where(type => type.IsClass && type.IsAssignableTo(typeof(IMessage)));
        Assert.Empty(all.Except(kinds));

        void Check<TMessage>(string label, TMessage message)
            where TMessage : IMessage<TMessage>
        {
            kinds.Add(typeof(TMessage));
            Assert.Equal(Frozen[label], message.ToBytes());
            Assert.Equal(Frozen[label], Messages.Read<TMessage>(Frozen[label]).ToBytes());
        }
    }

    [Theory]
    [InlineData("sync")]
    [InlineData("chunk", "stored")]
    public async Task A_server_takes_in_an_old_clients_changes(params string[] requests)
    {
        await using var server = await new Server().StartAsync("notebooks");
        using var device = new Device(server);

        foreach (var request in requests)
        {
            using var reply = await device.PostAsync("sync?chunk=1024&key=a", new ByteArrayContent(Frozen[request]) { Headers = { ContentType = new("application/vnd.joinery") } });
            reply.EnsureSuccessStatusCode();
        }

        Assert.Equal(new(Table<string, Note>.Empty.Insert(new("milk", "two pints")), 1), await server.ReadAsync("a"));
    }
}
