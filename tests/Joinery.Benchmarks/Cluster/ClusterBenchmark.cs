using System.Diagnostics;
using Joinery.Nats;
using NATS.Client.Core;
using NATS.Client.JetStream;

namespace Joinery.Benchmarks.Cluster;

[ReplicatedRow]
public partial record Entry([PrimaryKey] int Key, [Lww] int Value);

[Replicated]
public partial record KeyValues(Table<int, Entry> Entries);

[Replicated]
public partial record Dispenser([MaxWins] long Next)
{
    [Operation, ExclusiveLock("numbers")]
    public Dispenser Take() => new(Next + 1);
}

/// <summary>The experiment of Chapar's section 7 on a real NATS server. Each run gives several figures, so it keeps its own time.</summary>
internal static class ClusterBenchmark
{
    private const int Nodes = 4;
    private const int Requests = 60_000;
    private const int Keys = 1000;
    private const int PublishesInFlight = 256;
    private const int LockedCalls = 2000;

    public static async Task RunAsync()
    {
        using var server = new NatsServer().Start();
        var connections = Enumerable.Range(0, Nodes).Select(_ => server.Connect()).ToList();
        await new NatsJSContext(connections[0]).CreateStreamAsync(new("plain", ["plain"]));
        await ReplicateAsync(connections, "warm-up", reads: 50);
        await PublishAsync(connections, reads: 50);

        Console.WriteLine("| Reads | Requests a second | Plain JetStream | Ratio | Converged after |\n|--:|--:|--:|--:|--:|");
        foreach (var reads in new[] { 10, 30, 50, 70, 90 })
        {
            var (sent, converged) = await ReplicateAsync(connections, FormattableString.Invariant($"{reads}"), reads);
            var plain = await PublishAsync(connections, reads);
            Console.WriteLine(FormattableString.Invariant(
                $"| {reads}% | {Nodes * Requests / sent.TotalSeconds:N0} | {Nodes * Requests / plain.TotalSeconds:N0} | {plain / sent:F1}x | {(converged - sent).TotalMilliseconds:N0} ms |"));
        }

        await LockAsync(connections[0]);
        foreach (var connection in connections)
        {
            await connection.DisposeAsync();
        }
    }

    private static IEnumerable<(bool IsRead, int Key, int Value)> Workload(int node, int reads)
    {
        var random = new Random(node);
        return Enumerable.Range(0, Requests).Select(_ => (random.Next(100) < reads, random.Next(Keys), random.Next()));
    }

    private static async Task UntilAsync(Func<bool> holds)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (!holds())
        {
            await Task.Delay(1, limit.Token);
        }
    }

    /// <summary>When the stream had acknowledged every write, and when all nodes had them all.</summary>
    private static async Task<(TimeSpan Sent, TimeSpan Converged)> ReplicateAsync(List<NatsConnection> connections, string key, int reads)
    {
        var initial = new KeyValues(Enumerable.Range(0, Keys).Aggregate(Table<int, Entry>.Empty, (entries, number) => entries.Insert(new(number, 0))));
        var nodes = connections.ConvertAll(_ => new KeyValues.Replica(initial));
        var links = nodes.Zip(connections, (node, connection) => new NatsLink(connection, "values").Attach(key, node)).ToList();
        await UntilAsync(() => !links.Exists(link => link.HasUnsentChanges));

        var watch = Stopwatch.StartNew();
        await Task.WhenAll(nodes.Select((node, number) => Task.Factory.StartNew(() => Serve(node, number, reads), default, TaskCreationOptions.LongRunning, TaskScheduler.Default)));
        await UntilAsync(() => !links.Exists(link => link.HasUnsentChanges));
        var sent = watch.Elapsed;
        await UntilAsync(() => nodes.TrueForAll(node => node.Version == nodes[0].Version));
        var converged = watch.Elapsed;

        await Task.WhenAll(links.Select(link => link.DisposeAsync().AsTask()));
        return nodes.TrueForAll(node => node.Value.Entries.SequenceEqual(nodes[0].Value.Entries)) ? (sent, converged) : throw new InvalidOperationException("The nodes disagree.");
    }

    private static long Serve(KeyValues.Replica node, int number, int reads) => Workload(number, reads).Sum(request => (long)(request.IsRead
        ? node.Value.Entries[request.Key].Value
        : node.Update(values => new(values.Entries.Update(request.Key, entry => entry with { Value = request.Value }))).Entries.Count));

    // One message for each write, with no subscriber. A read costs nothing.
    private static async Task<TimeSpan> PublishAsync(List<NatsConnection> connections, int reads)
    {
        var watch = Stopwatch.StartNew();
        await Task.WhenAll(connections.Select((connection, number) => Task.Run(async () =>
        {
            var stream = new NatsJSContext(connection);
            foreach (var batch in Workload(number, reads).Where(request => !request.IsRead).Chunk(PublishesInFlight))
            {
                var replies = await Task.WhenAll(batch.Select(write => stream.PublishAsync("plain", BitConverter.GetBytes(((long)write.Key << 32) + write.Value)).AsTask()));
                Array.ForEach(replies, reply => reply.EnsureSuccess());
            }
        })));
        return watch.Elapsed;
    }

    private static async Task LockAsync(NatsConnection connection)
    {
        var (dispenser, stream) = (new Dispenser.Replica(new(0)), new NatsJSContext(connection));
        await using var link = new NatsLink(connection, "numbers").Attach("", dispenser);
        var (locked, plain) = (new List<double>(), new List<double>());
        for (var call = 0; call < 2 * LockedCalls; call++)
        {
            var start = Stopwatch.GetTimestamp();
            await dispenser.TakeAsync();
            locked.Add(Stopwatch.GetElapsedTime(start).TotalMicroseconds);
        }

        for (var call = 0; call < 2 * LockedCalls; call++)
        {
            var start = Stopwatch.GetTimestamp();
            (await stream.PublishAsync("plain", new byte[8])).EnsureSuccess();
            plain.Add(Stopwatch.GetElapsedTime(start).TotalMicroseconds);
        }

        // The first half warms up.
        static double Median(List<double> times) => times.Skip(LockedCalls).Order().ElementAt(LockedCalls / 2);
        Console.WriteLine(FormattableString.Invariant($"\nMedian locked call: {Median(locked):F0} µs. One JetStream round trip: {Median(plain):F0} µs. Ratio: {Median(locked) / Median(plain):F1}x."));
    }
}
