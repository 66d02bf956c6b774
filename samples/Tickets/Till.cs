using Joinery.Http;
using Joinery.Sqlite;

namespace Tickets;

/// <summary>A client. Only its very first start needs the server; after that it syncs whenever it can.</summary>
internal static class Till
{
    public static async Task RunAsync(string path, Uri endpoint)
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = !endpoint.IsLoopback });
        using var client = new SyncClient(http, endpoint, new() { MaxRetryDelay = TimeSpan.FromSeconds(2) });
        using var file = Concert.Replica.FindSqlite(path)
            ?? Concert.Replica.JoinSqlite(path, Concert.ReplicaState.FromBytes(await client.DownloadAsync()));

        using var stop = new CancellationTokenSource();
        var desk = new Desk(file.Replica, Console.Error.WriteLine);
        var syncing = client.Connect(file.Replica).RunAsync(stop.Token);
        Console.WriteLine("ready");

        // The sync ends by itself only if the server refuses this till for good.
        var first = await Task.WhenAny(desk.ServeConsoleAsync(), syncing);
        await stop.CancelAsync();
        await syncing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await first;
    }
}
