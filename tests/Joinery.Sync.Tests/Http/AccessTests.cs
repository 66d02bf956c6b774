using System.Net;
using Joinery.AspNetCore;
using Joinery.Http;
using Joinery.Http.Protocol;
using Joinery.Runtime;

namespace Joinery.Sync.Tests.Http;

public class AccessTests
{
    [Theory]
    [InlineData(false, HttpStatusCode.Unauthorized)]
    [InlineData(true, null)]
    public async Task A_stranger_gets_in_only_if_the_application_says_so(bool allowsAnonymous, HttpStatusCode? expected)
    {
        await using var server = await new Server { AllowsAnonymous = allowsAnonymous }.StartAsync("notebooks");
        using var stranger = new Device(server, "a", user: null);

        var error = (SyncException)await Record.ExceptionAsync(() => stranger.Client.DownloadAsync());

        Assert.Equal((expected, allowsAnonymous), (error?.StatusCode, server.Notebooks.ListKeys().Count == 1));
    }

    [Fact]
    public async Task A_user_without_access_cannot_tell_which_documents_exist()
    {
        await using var server = await new Server { Access = (_, key) => key == "odd" ? (DocumentAccess)7 : DocumentAccess.None }.StartAsync("notebooks");
        await server.UpdateAsync("there", notebook => notebook.Liked());
        using Device there = new(server, "there"), absent = new(server, "absent"), odd = new(server, "odd");

        var errors = await Task.WhenAll(new[] { there, absent, odd }.Select(device => Assert.ThrowsAsync<SyncException>(() => device.Client.DownloadAsync())));

        Assert.All(errors, error => Assert.Equal((HttpStatusCode.Forbidden, errors[0].Message), (error.StatusCode, error.Message)));
        Assert.Equal(["there"], server.Notebooks.ListKeys());
    }

    [Fact]
    public async Task A_reader_follows_a_document_but_neither_changes_nor_starts_one()
    {
        await using var server = await new Server { Access = (_, _) => DocumentAccess.Read }.StartAsync("notebooks");
        await server.UpdateAsync("a", notebook => notebook.Filled(20));
        using Device reader = new(server, "a", options: Device.Quick with { IsReadOnly = true }), writer = new(server, "a"), lost = new(server, "b");
        var replica = reader.NewNotebook();
        replica.Update(notebook => notebook.Liked());
        writer.NewNotebook().Update(notebook => notebook.Liked());
        await using var running = new Running(reader);

        Assert.Equal(HttpStatusCode.Forbidden, (await Assert.ThrowsAsync<SyncException>(writer.SyncAsync)).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await Assert.ThrowsAsync<SyncException>(() => lost.Client.DownloadAsync())).StatusCode);
        Assert.Equal(0, (await server.UpdateAsync("a", notebook => notebook.Filled(1, "more"))).Likes);
        await Running.UntilAsync(() => replica.Value.Notes.Count == 21);
        Assert.Equal(["a"], server.Notebooks.ListKeys());
    }

    [Fact]
    public async Task Locks_rights_and_uploads_are_writes()
    {
        await using var server = await new Server { Access = (_, _) => DocumentAccess.Read }.StartAsync("store");
        using var reader = new Device(server);
        var replica = await reader.JoinStoreAsync();
        byte[][] requests =
        [
            new ReadMessage(replica.Version, null).ToBytes(),
            new WriteMessage(Guid.NewGuid(), server.Get<Store.Replica>().Id, 0, [], null, []).ToBytes(),
            new EndTurnMessage(Guid.NewGuid()).ToBytes(),
            new RightsMessage(replica.Id, "Vouchers", default, EscrowDirection.Down, 1, replica.Version, []).ToBytes(),
            new ChunkMessage(new OutgoingTransfer(new byte[9]).ChunkAfter(default, 9)).ToBytes(),
            new StoredMessage(Guid.NewGuid()).ToBytes(),
        ];

        await Assert.AllAsync(requests, async request => Assert.Equal(HttpStatusCode.Forbidden, (await reader.PostAsync("sync", request)).StatusCode));
        Assert.Contains("403", (await Assert.ThrowsAsync<CoordinatorUnavailableException>(() => replica.VouchersRights.RequestAsync(EscrowDirection.Down, 1))).Message, StringComparison.Ordinal);
        Assert.Equal(replica.State, server.Get<Store.Replica>().State);
    }

    [Fact]
    public async Task Keys_stay_data()
    {
        string[] keys = ["..", "../x", "a/b", "a%2Fb", "a b", "a+b", "a&key=b", "a#b", "A", "a", "'; DROP TABLE documents; --", "a\0b", "line\nbreak", "\u00e9", "e\u0301", "😀", new('界', 512)];
        HashSet<string> asked = [];
        await using var server = await new Server().StartAsync("notebooks");
        server.Access = (_, key) =>
        {
            asked.Add(key);
            return DocumentAccess.Write;
        };

        foreach (var key in keys)
        {
            using var device = new Device(server, key);
            device.NewNotebook().Update(notebook => notebook.Filled(10, prefix: key));
            await device.SyncAsync();
            Assert.Equal(10, (await server.ReadAsync(key)).Notes.Count);
        }

        Assert.Equal(keys.Order(StringComparer.Ordinal), server.Notebooks.ListKeys().Order(StringComparer.Ordinal));
        Assert.Equal(keys.ToHashSet(), asked);
        Assert.Equal(keys.Length, server.TransferFiles.Length);
        Assert.DoesNotContain(server.Log, line => line.Text.Any(char.IsControl));
    }
}
