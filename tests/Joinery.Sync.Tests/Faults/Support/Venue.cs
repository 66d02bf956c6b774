using System.Collections.Concurrent;
using System.Globalization;
using Joinery.Http;
using Joinery.Nats;
using Tickets;

namespace Joinery.Sync.Tests.Faults;

/// <summary>A server's process, with a cable on each side.</summary>
internal sealed record Office(Node Server, Cable ToNats, Cable FromTills)
{
    public Uri Endpoint => new($"http://{FromTills.Address}/concert");
}

/// <summary>NATS and two servers of samples/Tickets. The tests of one class share it, as processes are slow to start.</summary>
public class Venue : IAsyncLifetime
{
    private const int TicketCount = 1000;

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("joinery-faults-");
    private readonly ConcurrentStack<IDisposable> _opened = [];
    private int _visitors;

    public Venue()
        : this(natsServers: 1)
    {
    }

    internal Venue(int natsServers)
    {
        Nats = Keep(new NatsCluster(natsServers));
        (North, South) = (NewOffice("north", Nats.Servers[0]), NewOffice("south", Nats.Servers[^1]));
    }

    internal NatsCluster Nats { get; }

    internal Office North { get; }

    internal Office South { get; }

    internal Promises Promises { get; } = new();

    internal ConcurrentQueue<string> Log { get; } = [];

    public async Task InitializeAsync()
    {
        await Nats.StartAsync();

        // At once, so that they race to found the concert.
        await Task.WhenAll(North.Server.StartAsync(), South.Server.StartAsync());
    }

    public Task DisposeAsync()
    {
        while (_opened.TryPop(out var opened))
        {
            opened.Dispose();
        }

        _folder.Delete(recursive: true);
        return Task.CompletedTask;
    }

    internal async Task<Node> StartTillAsync(Office office)
    {
        var name = NewName("till");
        var till = Keep(new Node(name, Log, "till", PathOf(name), office.Endpoint.ToString()));
        await till.StartAsync();
        return till;
    }

    internal async Task<Visitor> VisitAsync(Office office, int chunkSize = 1 << 16)
    {
        var options = new SyncClientOptions { ChunkSize = chunkSize, MaxAttempts = int.MaxValue, FirstRetryDelay = TimeSpan.FromMilliseconds(50), MaxRetryDelay = TimeSpan.FromMilliseconds(300) };
        var visitor = Keep(new Visitor(NewName("visitor"), office.Endpoint, options));
        await visitor.JoinAsync(Log.Enqueue).WaitAsync(Patience.Limit);
        return visitor;
    }

    /// <summary>Both servers, these tills and a newcomer that has only the stream come to agree on what the customers were told, and none has raised an alarm.</summary>
    internal async Task AssertSettlesAsync(params Node[] tills)
    {
        await using var connection = Nats.Connect();
        var link = new NatsLink(connection, "tickets");
        var newcomer = new Concert.Replica(Concert.ReplicaState.FromBytes(await link.FindAsync("")));
        var desk = new Desk(newcomer, Log.Enqueue);
        await using (link.Attach("", newcomer))
        {
            Node[] nodes = [North.Server, South.Server, .. tills];
            await Patience.UntilAsync(async () => (await Task.WhenAll([desk.AnswerAsync("show"), .. nodes.Select(node => node.AnswerAsync("show"))])).Distinct().Count() == 1);
        }

        Promises.AssertKept(newcomer.Value, TicketCount);
        Assert.DoesNotContain(Log, line => line.Contains("ALARM", StringComparison.Ordinal));
    }

    private Office NewOffice(string name, NatsServer nats)
    {
        var toNats = Keep(new Cable(() => nats.Port));
        var server = Keep(new Node(name, Log, "server", PathOf(name), "0", $"nats://{toNats.Address}", Text(Nats.Servers.Count), Text(TicketCount)));
        return new(server, toNats, Keep(new Cable(() => server.Port)));
    }

    private static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);

    private string NewName(string kind) => kind + Text(Interlocked.Increment(ref _visitors));

    private string PathOf(string name) => Path.Combine(_folder.FullName, name + ".db");

    private TOpened Keep<TOpened>(TOpened opened)
        where TOpened : IDisposable
    {
        _opened.Push(opened);
        return opened;
    }
}
