using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using System.Net;
using Joinery.AspNetCore;
using Joinery.Http.Protocol;
using Joinery.Runtime;
using Joinery.Sqlite;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Options;
using Microsoft.Extensions.Time.Testing;

namespace Joinery.Sync.Tests.Http;

public class HostTests
{
    [Fact]
    public async Task A_document_is_opened_once_closed_when_idle_and_opened_again()
    {
        var clock = new FakeTimeProvider();
        await using var server = await new Server { Clock = clock }.StartAsync("notebooks");
        using var held = await server.Notebooks.OpenAsync("held");
        var leases = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => Task.Run(() => server.Notebooks.OpenAsync("idle"))));
        var idle = Assert.Single(leases.Select(lease => lease.Replica).Distinct());
        idle.Update(notebook => notebook.Liked());
        Array.ForEach(leases, lease => lease.Dispose());

        await Running.UntilAsync(() =>
        {
            clock.Advance(TimeSpan.FromMinutes(1));
            return server.Log.Any(line => line.Text.StartsWith("Closed", StringComparison.Ordinal));
        });

        Assert.True(clock.GetUtcNow() - clock.Start >= TimeSpan.FromMinutes(5));
        Assert.Throws<ObjectDisposedException>(() => idle.Update(notebook => notebook.Liked()));
        Assert.Throws<ObjectDisposedException>(() => leases[0].Replica);
        Assert.Equal((1, 1), (held.Replica.Update(notebook => notebook.Liked()).Likes, (await server.ReadAsync("idle")).Likes));
        Assert.Null(await server.Notebooks.FindAsync("absent"));
    }

    [Fact]
    public async Task Closing_documents_never_gets_in_the_way_of_their_users()
    {
        await using var server = await new Server().StartAsync("notebooks");
        var documents = SyncServices.ServerOf<Notebook.Replica>(server.Get<IServiceProvider>()).Documents;

        await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => Task.Run(async () =>
        {
            for (var i = 0; i < 25; i++)
            {
                await server.UpdateAsync("a", notebook => notebook.Liked());
                await documents.CloseIdleAsync(TimeSpan.Zero);
            }
        })));

        Assert.Equal(100, (await server.ReadAsync("a")).Likes);
    }

    [Fact]
    public async Task Stopping_answers_the_polls_and_frees_the_file()
    {
        await using var server = await new Server { Clock = new FakeTimeProvider() }.StartAsync("account");
        using var phone = new Device(server);
        var isWaiting = false;
        server.Access = (_, _) =>
        {
            isWaiting = true;
            return DocumentAccess.Read;
        };
        var poll = phone.PostAsync("sync", new WatchRequest(SyncProtocol.TagOf(server.Get<Account.Replica>().Version), TimeSpan.FromHours(1)).ToBytes());
        await Running.UntilAsync(() => isWaiting);

        await server.StopAsync();

        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await poll).StatusCode);
        using var file = Account.Replica.FindSqlite(server.PathOf("server.db"));
        Assert.Equal(100, file.Replica.Value.Balance);
    }

    [Fact]
    public async Task Requests_bytes_and_open_documents_are_measured()
    {
        await using var server = await new Server().StartAsync("notebooks");
        var (meters, totals) = (server.Get<IMeterFactory>(), new ConcurrentDictionary<string, long>());
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Meter.Scope == meters && instrument.Meter.Name == "Joinery.AspNetCore")
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<long>((instrument, value, tags, _) =>
            totals.AddOrUpdate(string.Join(' ', [instrument.Name, .. tags[1..].ToArray().Select(tag => tag.Value)]), value, (_, total) => total + value));
        listener.Start();
        using var phone = new Device(server, "a");

        await phone.Client.DownloadAsync();
        Assert.Equal(phone.Bytes, totals["joinery.sync.io receive"] + totals["joinery.sync.io transmit"]);
        await phone.PostAsync("sync", []);
        Assert.Equal(1, totals["joinery.documents.open"]);
        await server.StopAsync();

        Assert.Equal((1, 1, 0), (totals["joinery.sync.requests sync 200"], totals["joinery.sync.requests unknown 400"], totals["joinery.documents.open"]));
    }

    [Fact]
    public async Task A_file_that_cannot_be_read_is_unhealthy()
    {
        await using var server = await new Server().StartAsync("notebooks");
        SyncServices.ServerOf<Notebook.Replica>(server.Get<IServiceProvider>()).Documents.Source.Dispose();

        var (name, entry) = Assert.Single((await server.Get<HealthCheckService>().CheckHealthAsync()).Entries);

        Assert.Equal(($"joinery:{typeof(Notebook).FullName}", HealthStatus.Unhealthy), (name, entry.Status));
    }

    [Fact]
    public async Task Wrong_options_stop_the_host_from_starting()
    {
        await using var server = new Server { Configure = options => (options.MaxBodySize, options.IdleTimeout) = (1, TimeSpan.Zero) };

        var error = await Assert.ThrowsAsync<OptionsValidationException>(() => server.StartAsync("notebooks"));

        Assert.Equal(["MaxBodySize", "IdleTimeout"], error.Failures.Select(failure => failure.Split(' ')[2]));
    }

    [Fact]
    public async Task A_type_is_registered_once_and_before_it_is_mapped()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore();
        builder.Services.AddRoutingCore().AddReplica(_ => Notebook.Replica.OpenSqliteDocuments("never opened"), Notebook.Empty);

        Assert.Throws<InvalidOperationException>(() => builder.Services.AddReplicas(_ => Notebook.Replica.OpenSqliteDocuments("never opened"), _ => Notebook.Empty));
        await using var app = builder.Build();
        Assert.Contains("AddReplica", Assert.Throws<InvalidOperationException>(() => app.MapSync<Account.Replica>("/", (_, _) => DocumentAccess.Read)).Message, StringComparison.Ordinal);
    }
}
