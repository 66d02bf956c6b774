using System.Globalization;
using Joinery.Nats;
using NATS.Client.Core;
using NATS.Client.JetStream;

namespace Joinery.Sync.Tests.Faults;

/// <summary>One NATS server, or several that form a JetStream cluster.</summary>
internal sealed class NatsCluster : IDisposable
{
    /// <summary>A stream on all servers, which remembers the ids of its messages for a second only.</summary>
    public const string ForgetfulStream = "forgetful";

    public NatsCluster(int size)
    {
        var addresses = Enumerable.Range(0, size).Select(_ => string.Create(CultureInfo.InvariantCulture, $"127.0.0.1:{NatsServer.FreePort()}")).ToList();
        var routes = string.Join(", ", addresses.Select(address => $"\"nats://{address}\""));
        Servers = [.. addresses.Select((address, index) => new NatsServer(size == 1 ? "" : $"server_name: {NameOf(index)}\ncluster {{ name: test, listen: \"{address}\", routes: [{routes}] }}"))];
    }

    public IReadOnlyList<NatsServer> Servers { get; }

    public NatsConnection Connect() => new(new() { Url = string.Join(',', Servers.Select(server => server.Url)) });

    /// <summary>Returns once the cluster can place a stream on all its servers.</summary>
    public async Task StartAsync()
    {
        await Task.WhenAll(Servers.Select(server => Task.Run(server.Start)));
        await AskAsync(async jetStream => await jetStream.CreateStreamAsync(new(ForgetfulStream, [ForgetfulStream])
        {
            NumReplicas = Servers.Count,
            DuplicateWindow = TimeSpan.FromSeconds(1),
        }));
    }

    public Task<int> FindLeaderAsync(string stream) => AskAsync(async jetStream =>
        (await jetStream.GetStreamAsync(stream)).Info.Cluster?.Leader is [.., var digit] ? digit - '0' : throw new NatsException("The stream has no leader."));

    public void Dispose()
    {
        foreach (var server in Servers)
        {
            server.Dispose();
        }
    }

    private static string NameOf(int index) => string.Create(CultureInfo.InvariantCulture, $"n{index}");

    private async Task<TAnswer> AskAsync<TAnswer>(Func<NatsJSContext, Task<TAnswer>> ask)
    {
        await using var connection = Connect();
        TAnswer answer = default;
        await Patience.UntilAsync(
            async () =>
            {
                try
                {
                    answer = await ask(new(connection));
                    return true;
                }
                catch (NatsException)
                {
                    return false;
                }
            },
            "JetStream answers");
        return answer;
    }
}
