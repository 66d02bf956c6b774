using System.Collections.Concurrent;
using System.Net;
using Joinery.AspNetCore;
using Joinery.Sqlite;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Joinery.Sync.Tests.Http;

/// <summary>Kestrel on loopback, with its files in a folder of its own. It serves notebooks by key, and one each of the other models.</summary>
internal sealed class Server : IAsyncDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("joinery-sync-");
    private WebApplication _app;

    public Action<SyncServerOptions> Configure { get; init; } = _ => { };

    public SqliteOptions Storage { get; set; } = new() { UseWriteAheadLog = true };

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    public Func<string, string, DocumentAccess> Access { get; set; } = (_, _) => DocumentAccess.Write;

    public bool AllowsAnonymous { get; init; }

    public Func<HttpContext, RequestDelegate, Task> Middleware { get; set; } = (context, next) => next(context);

    public ConcurrentQueue<(LogLevel Level, string Text)> Log { get; } = [];

    /// <summary>Null while it is stopped.</summary>
    public Uri Address { get; private set; }

    public ServedDocuments<Notebook.Replica> Notebooks => Get<ServedDocuments<Notebook.Replica>>();

    public string[] TransferFiles => [.. _folder.GetDirectories("*-transfers").SelectMany(folder => folder.GetFiles()).Select(file => file.FullName)];

    public string PathOf(string name) => Path.Combine(_folder.FullName, name);

    public TService Get<TService>() => _app.Services.GetRequiredService<TService>();

    /// <summary>Starts with only the endpoint of this name, as each file costs time to open.</summary>
    public async Task<Server> StartAsync(string endpoint)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        builder.Logging.SetMinimumLevel(LogLevel.Debug).AddProvider(new LogRecorder(Log));
        var services = builder.Services.AddRoutingCore().AddSingleton(Clock).AddAuthenticationCore(schemes => schemes.AddScheme<UserHeader>("header", null));
        var path = PathOf("server.db");
        var options = endpoint switch
        {
            "notebooks" => services.AddReplicas(_ => Notebook.Replica.OpenSqliteDocuments(path, Storage), _ => Notebook.Empty),
            "account" => services.AddReplica(_ => Account.Replica.OpenSqliteDocuments(path, Storage), new Account(100)),
            "accounts" => services.AddReplicas(_ => Account.Replica.OpenSqliteDocuments(path, Storage), _ => new Account(100)),
            "store" => services.AddReplica(_ => Store.Replica.OpenSqliteDocuments(path, Storage), Store.Stocked),
            _ => services.AddReplica(_ => Shift.Replica.OpenSqliteDocuments(path, Storage), new Shift(9, 17)),
        };
        options.Configure(Configure);

        _app = builder.Build();
        _app.Use((context, next) => Middleware(context, next));
        var mapped = endpoint switch
        {
            "notebooks" => _app.MapSync<Notebook.Replica>("/sync", Authorize),
            "account" or "accounts" => _app.MapSync<Account.Replica>("/sync", Authorize),
            "store" => _app.MapSync<Store.Replica>("/sync", Authorize),
            _ => _app.MapSync<Shift.Replica>("/sync", Authorize),
        };
        if (AllowsAnonymous)
        {
            mapped.AllowAnonymous();
        }

        await _app.StartAsync();
        Address = new(_app.Urls.Single());
        return this;
    }

    public async Task StopAsync()
    {
        Address = null;
        if (Interlocked.Exchange(ref _app, null) is { } app)
        {
            await app.StopAsync();
            await app.DisposeAsync();
        }
    }

    public async Task RestartAsync(string endpoint)
    {
        await StopAsync();
        await StartAsync(endpoint);
    }

    public async Task<Notebook> UpdateAsync(string key, Func<Notebook, Notebook> change)
    {
        using var lease = await Notebooks.OpenAsync(key);
        return lease.Replica.Update(change);
    }

    public Task<Notebook> ReadAsync(string key) => UpdateAsync(key, notebook => notebook);

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        _folder.Delete(recursive: true);
    }

    private DocumentAccess Authorize(HttpContext context, string key) => Access(context.User.Identity?.Name, key);
}
