using Joinery.Nats;
using Joinery.Nats.Storage;
using Joinery.Sync.Tests.Http;
using NATS.Client.JetStream;
using static Joinery.Sync.Tests.Http.Running;

namespace Joinery.Sync.Tests.Nats;

public class ChangeTests
{
    private static Notebook.Replica New() => new(Notebook.Empty);

    [Fact]
    public async Task Replicas_agree_and_then_send_nothing()
    {
        await using var network = new Network();
        Notebook.Replica[] replicas = [New(), New(), New()];
        var links = replicas.Select(replica => network.Attach(replica)).ToList();

        await Task.WhenAll(replicas.Select(replica => Task.Run(() => Enumerable.Range(0, 200).ToList().ForEach(_ => replica.Update(book => book.Liked())))));
        await UntilAsync(() => replicas.All(replica => replica.Value.Likes == 600) && !links.Exists(link => link.HasUnsentChanges));
        var stream = await network.StreamAsync();
        var sent = stream.Info.State.LastSeq;
        replicas[0].Update(book => book.Liked());
        await UntilAsync(() => replicas.All(replica => replica.Value.Likes == 601));
        await Task.Delay(100);
        await stream.RefreshAsync();

        Assert.Equal(sent + 1, stream.Info.State.LastSeq);
        Assert.All(replicas, replica => Assert.Equal(replicas[0].State.ToBytes(), replica.State.ToBytes()));
    }

    [Fact]
    public async Task Large_changes_pass_a_small_payload_limit_and_snapshots_free_the_log()
    {
        await using var network = new Network("max_payload: 8192", new() { SnapshotAfterBytes = 20_000 });
        var (writer, absent) = (New(), New());
        var link = network.Attach(writer);
        await network.Attach(absent).DisposeAsync();
        absent.Update(book => book.Liked());

        for (var round = 0; round < 30; round++)
        {
            writer.Update(book => book with { Notes = Table<string, Note>.Empty });
            writer.Update(book => book.Filled(20));
            await UntilAsync(() => !link.HasUnsentChanges);
        }

        // Thirty times 20 kB were sent, and 20 kB are live.
        var stream = await network.StreamAsync();
        await UntilAsync(() => stream.RefreshAsync().AsTask().Wait(Timeout.Infinite) && stream.Info.State.Bytes < 100_000);
        var joiner = new Notebook.Replica(Notebook.ReplicaState.FromBytes(await network.Link().FindAsync("key")));
        Assert.NotEqual(New().Version, joiner.Version);
        network.Attach(joiner);
        network.Attach(absent);
        await UntilAsync(() => writer.Value.Likes == 1 && joiner.State == writer.State && absent.State == writer.State);
        Assert.Equal(20, absent.Value.Notes.Count);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task No_commit_is_lost_when_the_server_is_killed(bool losesItsFiles)
    {
        await using var network = new Network();
        var (first, second) = (New(), New());
        var link = network.Attach(first);
        first.Update(book => book.Liked());
        await UntilAsync(() => !link.HasUnsentChanges);

        network.Server.Kill();
        network.Attach(second);
        first.Update(book => book.Liked());
        second.Update(book => book.Liked());
        Assert.True(link.HasUnsentChanges);
        if (losesItsFiles)
        {
            network.Server.LoseFiles();
        }

        network.Server.Start();

        await UntilAsync(() => first.Value.Likes == 3 && second.Value.Likes == 3);
    }

    [Fact]
    public async Task Keys_stay_data()
    {
        await using var network = new Network();
        string[] keys = ["", "a", "a.b", "*", ">", "a b\r\nPUB x 0\r\n", "é"];
        var pairs = keys.Select(key => (Key: key, Writer: New(), Reader: New())).ToList();

        foreach (var (key, writer, reader) in pairs)
        {
            writer.Update(book => book with { Notes = book.Notes.Insert(new(key, "")) });
            network.Attach(writer, key);
            network.Attach(reader, key);
        }

        await UntilAsync(() => pairs.TrueForAll(pair => pair.Reader.Value.Notes.Count > 0));
        Assert.All(pairs, pair => Assert.Equal(pair.Key, Assert.Single(pair.Reader.Value.Notes).Id));
        Assert.Null(await network.Link().FindAsync("b"));
        Assert.Throws<ArgumentException>(() => new NatsLink(network.Connect(), "a.>"));
    }

    [Fact]
    public async Task Repeated_and_damaged_messages_change_nothing()
    {
        await using var network = new Network();
        var (writer, reader) = (New(), New());
        var link = network.Attach(writer);
        await UntilAsync(() => !link.HasUnsentChanges);
        writer.Update(book => book.Liked());
        await UntilAsync(() => !link.HasUnsentChanges);
        var log = new DocumentLog(new(network.Connect(), Network.Stream, new()), "key");

        var sent = await log.Stream.GetAsync(new() { LastBySubj = log.Changes }, default);
        foreach (var message in new[] { sent.Data, sent.Data[..^1], "noise"u8.ToArray(), ReadOnlyMemory<byte>.Empty })
        {
            await log.Stream.AppendAsync(log.Changes, message, default);
        }

        writer.Update(book => book.Liked());
        network.Attach(reader);

        await UntilAsync(() => reader.State == writer.State);
        Assert.Equal(2, reader.Value.Likes);
    }

    [Fact]
    public async Task One_of_several_founders_stands()
    {
        await using var network = new Network();

        var standing = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => network.Link().FindOrCreateAsync("key", new Account.Replica(new(1)).State.ToBytes())));

        Assert.All(standing, state => Assert.Equal(standing[0], state));
    }

    [Fact]
    public async Task A_stream_that_would_drop_changes_is_refused()
    {
        await using var network = new Network();
        await new NatsJSContext(network.Connect()).CreateStreamAsync(new(Network.Stream, ["joinery.documents.*.log.*"]) { MaxAge = TimeSpan.FromDays(1) });

        var refusal = await Assert.ThrowsAsync<InvalidOperationException>(() => network.Link().FindAsync("key"));

        Assert.Contains("maximum age", refusal.Message, StringComparison.Ordinal);
    }
}
