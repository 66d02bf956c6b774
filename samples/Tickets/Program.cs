using Joinery.Http;
using Joinery.Sqlite;
using Tickets;

const string Usage = """
    Usage: Tickets server FILE PORT NATS-URL NATS-REPLICAS TICKETS
           Tickets till FILE http://127.0.0.1:PORT/concert
           Tickets relay PORT TARGET-PORT
    Port 0 picks a free one. Each runs until its input ends; a server or till reads commands from it.
    build/demo-cluster.sh runs them together.
    """;

var running = args switch
{
    ["server", var file, var port, var nats, var replicas, var tickets]
        when ushort.TryParse(port, out var own) && int.TryParse(replicas, out var copies) && int.TryParse(tickets, out var count) && count >= 0
        => Server.RunAsync(file, own, nats, copies, count),
    ["till", var file, var url] when Uri.TryCreate(url, UriKind.Absolute, out var endpoint) => Till.RunAsync(file, endpoint),
    ["relay", var port, var target] when ushort.TryParse(port, out var own) && ushort.TryParse(target, out var other) => Relay.RunAsync(own, other),
    _ => null,
};

if (running is null)
{
    Console.Error.WriteLine(Usage);
    return 2;
}

try
{
    await running;
    return 0;
}
catch (Exception error) when (error is IOException or StorageException or SyncException or ArgumentException)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}
