using System.Net;
using Joinery.AspNetCore;
using Joinery.Nats;
using Joinery.Sqlite;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using NATS.Client.Core;

namespace Tickets;

/// <summary>A box office. It serves its tills over HTTP, and reaches the other offices through NATS.</summary>
internal static class Server
{
    /// <summary>The first office to start founds the concert, and holds all <paramref name="tickets"/> until others ask for some.</summary>
    public static async Task RunAsync(string path, int port, string natsUrl, int natsReplicas, int tickets)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, port));
        builder.Logging.SetMinimumLevel(LogLevel.Warning).AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        builder.Services.AddRoutingCore().AddAuthenticationCore();
        builder.Services.AddSingleton(services => new NatsConnection(new()
        {
            Url = natsUrl,
            LoggerFactory = services.GetRequiredService<ILoggerFactory>(),
            ReconnectWaitMin = TimeSpan.FromSeconds(0.2),
            ReconnectWaitMax = TimeSpan.FromSeconds(1),
        }));
        builder.Services
            .AddReplica(_ => Concert.Replica.OpenSqliteDocuments(path, new() { UseWriteAheadLog = true }), Concert.WithTickets(tickets))
            .Configure<NatsConnection>((options, nats) => options.Link = new NatsLink(nats, "tickets", new() { StreamReplicas = natsReplicas }));

        await using var app = builder.Build();

        // Anyone who reaches the port may write. Before you listen beyond loopback, add authentication and decide by the user.
        app.MapSync<Concert.Replica>("/concert", (_, _) => DocumentAccess.Write).AllowAnonymous();
        await app.StartAsync();

        var desk = new Desk(app.Services.GetRequiredService<Concert.Replica>(), Console.Error.WriteLine);
        Console.WriteLine($"ready on port {new Uri(app.Urls.Single()).Port}");
        var (serving, stopped) = (desk.ServeConsoleAsync(), app.WaitForShutdownAsync());
        var first = await Task.WhenAny(serving, stopped);
        app.Lifetime.StopApplication();
        await Task.WhenAll(first, stopped);
    }
}
