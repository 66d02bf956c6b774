using System.Net;
using Joinery.Http;
using Joinery.Http.Protocol;
using Joinery.Sqlite;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Joinery.Sync.Tests.Http;

public class SyncTests
{
    [Fact]
    public async Task Two_devices_and_the_application_meet_in_one_document()
    {
        await using var server = await new Server().StartAsync("notebooks");
        using Device phone = new(server, "a"), laptop = new(server, "a");
        var (onPhone, onLaptop) = (phone.NewNotebook(), laptop.NewNotebook());
        onPhone.Update(notebook => notebook.Liked());
        onLaptop.Update(notebook => notebook.Filled(2));
        await server.UpdateAsync("a", notebook => notebook.Liked());

        await phone.SyncAsync();
        await laptop.SyncAsync();
        await phone.SyncAsync();

        Assert.Equal(onLaptop.State, onPhone.State);
        Assert.Equal((2, 2), (onPhone.Value.Likes, onPhone.Value.Notes.Count));
        Assert.False(phone.Connection.HasUnsentChanges);
        Assert.Equal(0, (await server.ReadAsync("b")).Likes);
    }

    [Fact]
    public async Task What_is_acknowledged_is_in_the_file_and_a_failed_save_is_not_acknowledged()
    {
        await using var server = await new Server { Storage = new() { MaxFileSize = 64 << 10 } }.StartAsync("notebooks");
        using var phone = new Device(server, "a");
        var replica = phone.NewNotebook();
        replica.Update(notebook => notebook.Liked());
        await phone.SyncAsync();

        // A copy of the open file is what a crash would leave.
        File.Copy(server.PathOf("server.db"), server.PathOf("crashed.db"));
        using (var crashed = Notebook.Replica.OpenSqliteDocuments(server.PathOf("crashed.db")))
        {
            Assert.Equal(replica.State, crashed.Find("a").Replica.State);
        }

        replica.Update(notebook => notebook.Filled(100));
        var failure = await Assert.ThrowsAsync<SyncException>(phone.SyncAsync);

        Assert.Equal((HttpStatusCode.ServiceUnavailable, true, true), (failure.StatusCode, failure.IsTransient, phone.Connection.HasUnsentChanges));
        Assert.DoesNotContain("server.db", failure.Message, StringComparison.Ordinal);
        Assert.Empty((await server.ReadAsync("a")).Notes);
        Assert.Equal(HealthStatus.Degraded, (await server.Get<HealthCheckService>().CheckHealthAsync()).Status);
        await server.UpdateAsync("a", notebook => notebook.Liked());
        Assert.Equal(HealthStatus.Healthy, (await server.Get<HealthCheckService>().CheckHealthAsync()).Status);

        server.Storage = new();
        await server.RestartAsync("notebooks");
        await phone.SyncAsync();
        Assert.Equal(100, (await server.ReadAsync("a")).Notes.Count);
    }

    [Fact]
    public async Task A_change_whose_reply_is_lost_counts_once()
    {
        await using var server = await new Server().StartAsync("notebooks");
        using var phone = new Device(server, "a");
        var replica = phone.NewNotebook();
        await phone.SyncAsync();
        replica.Update(notebook => notebook.Liked());
        server.Middleware = async (context, next) =>
        {
            context.Response.Body = Stream.Null;
            await next(context);
            context.Abort();
        };

        Assert.True((await Assert.ThrowsAsync<SyncException>(phone.SyncAsync)).IsTransient);
        Assert.True(phone.Connection.HasUnsentChanges);
        server.Middleware = (context, next) => next(context);
        replica.Update(notebook => notebook.Liked());
        await phone.SyncAsync();

        Assert.Equal(2, (await server.ReadAsync("a")).Likes);
    }

    [Fact]
    public async Task A_restored_server_gets_the_rest_back_from_a_client()
    {
        await using var server = await new Server().StartAsync("notebooks");
        using var phone = new Device(server, "a");
        var replica = phone.NewNotebook();
        await phone.SyncAsync();
        server.Notebooks.BackUp(server.PathOf("backup.db"));
        replica.Update(notebook => notebook.Liked());
        await phone.SyncAsync();
        await server.StopAsync();
        File.Move(server.PathOf("backup.db"), server.PathOf("server.db"), overwrite: true);
        await server.StartAsync("notebooks");

        replica.Update(notebook => notebook.Liked());
        await phone.SyncAsync();

        Assert.Equal(2, (await server.ReadAsync("a")).Likes);
    }

    [Fact]
    public async Task A_sync_costs_what_has_changed()
    {
        await using var server = await new Server().StartAsync("notebooks");
        await server.UpdateAsync("a", notebook => notebook.Filled(100));
        using var phone = new Device(server, "a");
        var replica = phone.NewNotebook();
        await phone.SyncAsync();
        var (bytes, requests) = (phone.Bytes, phone.Kinds.Count);

        replica.Update(notebook => notebook.Liked());
        await phone.SyncAsync();

        Assert.InRange(phone.Bytes - bytes, 1, 600);
        Assert.Equal([SyncRequest.Kind], phone.Kinds.Skip(requests));
    }

    [Fact]
    public async Task Enrolled_replicas_compact_by_syncing_and_a_stranger_can_export_what_came_too_late()
    {
        await using var server = await new Server().StartAsync("notebooks");
        using Device phone = new(server, "a"), stranger = new(server, "a");
        var (onPhone, onStranger) = (phone.NewNotebook(), stranger.NewNotebook());
        using var lease = await server.Notebooks.OpenAsync("a");
        lease.Replica.Update(notebook => notebook.Filled(2));
        await stranger.SyncAsync();
        onStranger.Update(notebook => notebook.Filled(1, "late"));
        lease.Replica.Roster.Enroll(onPhone.Id);
        lease.Replica.Update(notebook => notebook with { Notes = notebook.Notes.Delete("n0") });
        lease.Replica.Compact();
        await using (new Running(phone))
        {
            await Running.UntilAsync(() => !lease.Replica.Roster.IsCompacting && onPhone.Version == lease.Replica.Version);
        }

        var late = (await Assert.ThrowsAsync<MergeRefusedException>(() => stranger.Connection.RunAsync(default))).LateChanges;

        Assert.True(late.AreLocal);
        Assert.Contains("late0", onStranger.State.ToJson(late.Accepted), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Another_lineage_or_type_is_refused_and_changes_nothing()
    {
        await using var server = await new Server().StartAsync("account");
        using var phone = new Device(server);
        var stranger = new Account.Replica(new Account(5));

        Assert.Equal(MergeRefusal.OtherLineage, (await Assert.ThrowsAsync<MergeRefusedException>(() => phone.Client.Connect(stranger).RunAsync(default))).Cause);
        phone.NewNotebook();
        Assert.Equal(MergeRefusal.OtherType, (await Assert.ThrowsAsync<MergeRefusedException>(phone.SyncAsync)).Cause);
        Assert.Equal((5, 100), (stranger.Value.Balance, server.Get<Account.Replica>().Value.Balance));
    }
}
