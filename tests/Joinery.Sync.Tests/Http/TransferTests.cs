using System.Net;
using Joinery.Http;
using Joinery.Http.Protocol;
using Joinery.Runtime;
using Microsoft.Extensions.Time.Testing;

namespace Joinery.Sync.Tests.Http;

public class TransferTests
{
    private const int Kilobytes = 200;

    // One copy and a little more. Starting over after the cut would take half as much again.
    private const int OnceThrough = Kilobytes * 1150;

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public async Task A_first_sync_resumes_although_the_document_has_changed(bool restartsClient, bool restartsServer)
    {
        await using var server = await new Server().StartAsync("notebooks");
        await server.UpdateAsync("a", notebook => notebook.Filled(Kilobytes));
        var options = Device.Quick with { DownloadFile = restartsClient ? server.PathOf("phone.download") : null };
        using var phone = new Device(server, "a", options: options);
        phone.CutAt(DownloadRequest.Kind, after: 15);
        await Assert.ThrowsAsync<SyncException>(() => phone.Client.DownloadAsync());
        await server.UpdateAsync("a", notebook => notebook.Liked());
        if (restartsServer)
        {
            await server.RestartAsync("notebooks");
        }

        if (restartsClient)
        {
            phone.Dispose();
        }

        using var restarted = new Device(server, "a", options: options);
        var device = restartsClient ? restarted : phone;
        var replica = await device.JoinAsync<Notebook.Replica, Notebook, Notebook.ReplicaState>();
        await device.SyncAsync();

        Assert.Equal((Kilobytes, 1), (replica.Value.Notes.Count, replica.Value.Likes));
        Assert.InRange(phone.Bytes + restarted.Bytes, Kilobytes * 1000, OnceThrough);
        var steps = phone.Progress.Concat(restarted.Progress).Where(step => step.Stage == SyncStage.Downloading).ToList();
        Assert.Equal(Enumerable.Range(1, steps.Count).Select(chunks => Math.Min(chunks * 8192, steps[0].TotalBytes)), steps.Select(step => step.Bytes));
        Assert.Equal(steps[^1].TotalBytes, steps[^1].Bytes);
    }

    [Fact]
    public async Task A_link_that_keeps_dropping_gets_through_and_never_shows_a_part()
    {
        await using var server = await new Server().StartAsync("notebooks");
        await server.UpdateAsync("a", notebook => notebook.Filled(Kilobytes));
        using var phone = new Device(server, "a", options: Device.Quick with { MaxAttempts = 2 });
        var replica = phone.NewNotebook();
        List<int> seen = [];
        replica.Changed += (_, _) => seen.Add(replica.Value.Notes.Count);
        phone.OnRequest = (_, deliver) => phone.Kinds.Count % 4 == 0 ? throw Device.Cut() : deliver();

        await phone.SyncAsync();

        Assert.Equal([Kilobytes], seen);
        Assert.InRange(phone.Bytes, Kilobytes * 1000, OnceThrough);
    }

    [Fact]
    public async Task An_upload_above_the_body_limit_resumes_after_more_commits_and_a_server_restart()
    {
        await using var server = await new Server { Configure = options => options.MaxBodySize = 4096 }.StartAsync("notebooks");
        using var phone = new Device(server, "a");
        var replica = phone.NewNotebook();
        replica.Update(notebook => notebook.Filled(Kilobytes));
        phone.CutAt(ChunkMessage.Kind, after: 60);
        await Assert.ThrowsAsync<SyncException>(phone.SyncAsync);
        Assert.Empty((await server.ReadAsync("a")).Notes);

        replica.Update(notebook => notebook.Liked());
        await server.RestartAsync("notebooks");
        await phone.SyncAsync();

        using var lease = await server.Notebooks.OpenAsync("a");
        Assert.Equal(replica.State, lease.Replica.State);
        Assert.InRange(phone.Bytes, Kilobytes * 1000, OnceThrough);
    }

    [Fact]
    public async Task An_upload_resumes_after_a_restart_of_the_client()
    {
        await using var server = await new Server().StartAsync("notebooks");
        using Device phone = new(server, "a"), restarted = new(server, "a");
        var replica = phone.NewNotebook();
        replica.Update(notebook => notebook.Filled(Kilobytes));
        phone.CutAt(ChunkMessage.Kind, after: 15);
        await Assert.ThrowsAsync<SyncException>(phone.SyncAsync);

        await restarted.Client.Connect(new Notebook.Replica(Notebook.ReplicaState.FromBytes(replica.State.ToBytes()))).SyncAsync();

        Assert.Equal(Kilobytes, (await server.ReadAsync("a")).Notes.Count);
        Assert.InRange(phone.Bytes + restarted.Bytes, Kilobytes * 1000, OnceThrough);
    }

    [Fact]
    public async Task Megabytes_go_both_ways_on_a_plain_client_whose_chunks_are_too_large_for_the_server()
    {
        await using var server = await new Server { AllowsAnonymous = true }.StartAsync("notebooks");
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = server.Address };
        using var client = new SyncClient(http, new("sync?tenant=1", UriKind.Relative), new() { Key = "a", ChunkSize = 8 << 20, MaxAttempts = 1 });
        var replica = new Notebook.Replica(Notebook.Empty);
        replica.Update(notebook => notebook.Filled(3000));

        await client.Connect(replica).SyncAsync();

        Assert.Equal(replica.State.ToBytes(), await client.DownloadAsync());
    }

    [Fact]
    public async Task An_upload_above_its_own_limit_is_refused_for_good_before_any_of_it_is_kept()
    {
        await using var server = await new Server { Configure = options => options.MaxBodySize = options.MaxUploadSize = 16384 }.StartAsync("notebooks");
        using var phone = new Device(server, "a");
        phone.NewNotebook().Update(notebook => notebook.Filled(20));

        Assert.Equal(MergeRefusal.TooLarge, (await Assert.ThrowsAsync<MergeRefusedException>(() => phone.Connection.RunAsync(default))).Cause);
        Assert.Empty(server.TransferFiles);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_transfer_that_is_damaged_on_the_servers_disk_starts_over(bool isUpload)
    {
        await using var server = await new Server().StartAsync("notebooks");
        using var phone = new Device(server, "a", options: Device.Quick with { MaxAttempts = 3 });
        var replica = phone.NewNotebook();
        _ = isUpload ? replica.Update(notebook => notebook.Filled(40)) : await server.UpdateAsync("a", notebook => notebook.Filled(40));
        phone.OnNext(isUpload ? ChunkMessage.Kind : DownloadRequest.Kind, after: 2, handle: deliver =>
        {
            var file = server.TransferFiles.Single();
            File.WriteAllBytes(file, new byte[new FileInfo(file).Length]);
            return deliver();
        });

        await phone.SyncAsync();

        Assert.Single(phone.Progress, step => step.Stage == SyncStage.Retrying);
        Assert.Equal((40, 40), (replica.Value.Notes.Count, (await server.ReadAsync("a")).Notes.Count));
    }

    [Fact]
    public async Task A_transfer_belongs_to_its_document()
    {
        await using var server = await new Server().StartAsync("notebooks");
        await server.UpdateAsync("secret", notebook => notebook.Filled(40));
        var options = Device.Quick with { DownloadFile = server.PathOf("shared.download") };
        using (var first = new Device(server, "secret", options: options))
        {
            first.CutAt(DownloadRequest.Kind, after: 2);
            await Assert.ThrowsAsync<SyncException>(() => first.Client.DownloadAsync());
        }

        using var second = new Device(server, "open", options: options);
        var replica = second.NewNotebook();
        await second.SyncAsync();

        Assert.Equal([DownloadRequest.Kind, SyncRequest.Kind], second.Kinds);
        Assert.Empty(replica.Value.Notes);
    }

    [Fact]
    public async Task Transfers_keep_within_their_space_and_lifetime_and_other_files_stay()
    {
        var clock = new FakeTimeProvider();
        await using var server = await new Server { Clock = clock, Configure = options => options.MaxTransferSpace = options.MaxUploadSize = options.MaxBodySize = 150_000 }.StartAsync("notebooks");
        using var phone = new Device(server, "a");
        List<Guid> ids = [];
        for (var round = 0; round < 4; round++)
        {
            await server.UpdateAsync("a", notebook => round == 0 ? notebook.Filled(40) : notebook.Liked());
            using var reply = await phone.PostAsync("sync?key=a&chunk=1024", new SyncRequest(ReplicaVersion.None, []).ToBytes());
            ids.Add(Messages.Read<StoredMessage>(await reply.Content.ReadAsByteArrayAsync()).Id);
            clock.Advance(TimeSpan.FromSeconds(10));
        }

        var statuses = await Task.WhenAll(ids.Select(async id => (await phone.PostAsync("sync?key=a", new DownloadRequest(id, 0).ToBytes())).StatusCode));
        Assert.Equal([HttpStatusCode.Gone, HttpStatusCode.Gone, HttpStatusCode.OK, HttpStatusCode.OK], statuses);

        var foreign = Path.Combine(Path.GetDirectoryName(server.TransferFiles[0]), "notes.txt");
        File.WriteAllText(foreign, "mine");
        File.SetLastWriteTimeUtc(foreign, DateTime.UnixEpoch);
        await Running.UntilAsync(() =>
        {
            clock.Advance(TimeSpan.FromHours(5));
            return server.TransferFiles.Length <= 1;
        });
        Assert.Equal([foreign], server.TransferFiles);
    }
}
