using System.Diagnostics;

namespace Joinery.Benchmarks.Rules;

/// <summary>A commit of one row under each kind of rule, beside one run of the rule as it is written.</summary>
internal static class RuleBenchmarks
{
    private const int PerRoom = 100;
    private const int SampledRows = 10;

    private static readonly TimeSpan Span = TimeSpan.FromMilliseconds(300);

    public static IEnumerable<Score> Run(string[] args)
    {
        // The first round only warms up.
        _ = Round(1000);
        return (args.Length == 0 ? [10_000, 100_000] : args.Select(int.Parse)).SelectMany(Round);
    }

    private static List<Score> Round(int rows)
    {
        var tables = (
            Enumerable.Range(0, 1 + (rows / PerRoom)).Aggregate(Table<int, Room>.Empty, (rooms, id) => rooms.Insert(new(id, 100))),
            Enumerable.Range(0, rows).Aggregate(Table<int, Booking>.Empty, (bookings, id) => bookings.Insert(new(id, id / PerRoom, id * 4, (id * 4) + 3, id % 8))));
        return
        [
            Measure<Unruled, Unruled.Replica>("no rule", tables, value => new(value), replica => replica.Fork(), (replica, edit) => replica.Update(edit)),
            Measure<Plain, Plain.Replica>("`All`", tables, value => new(value), replica => replica.Fork(), (replica, edit) => replica.Update(edit)),
            Measure<Counted, Counted.Replica>("`Count`", tables, value => new(value), replica => replica.Fork(), (replica, edit) => replica.Update(edit)),
            Measure<Summed, Summed.Replica>("`Sum`", tables, value => new(value), replica => replica.Fork(), (replica, edit) => replica.Update(edit)),
            Measure<LookedUp, LookedUp.Replica>("a lookup", tables, value => new(value), replica => replica.Fork(), (replica, edit) => replica.Update(edit)),
            Measure<Unique, Unique.Replica>("no two equal", tables, value => new(value), replica => replica.Fork(), (replica, edit) => replica.Update(edit)),
            Measure<ApartInRoom, ApartInRoom.Replica>("no overlap in a group of 100", tables, value => new(value), replica => replica.Fork(), (replica, edit) => replica.Update(edit)),
            Measure<Apart, Apart.Replica>("no overlap at all", tables, value => new(value), replica => replica.Fork(), (replica, edit) => replica.Update(edit)),
        ];
    }

    private static Score Measure<T, TReplica>(
        string rule, (Table<int, Room> Rooms, Table<int, Booking> Bookings) tables, Func<T, TReplica> start, Func<TReplica, TReplica> fork, Func<TReplica, Func<T, T>, T> update)
        where T : IHotel<T>
    {
        var (random, rows) = (new Random(1), tables.Bookings.Count);
        var origin = start(T.Of(tables.Rooms, tables.Bookings));
        var replica = fork(origin);
        var value = default(T);

        var bytes = GC.GetTotalMemory(forceFullCollection: true);
        var first = Time(Commit);
        bytes = GC.GetTotalMemory(forceFullCollection: true) - bytes;
        GC.KeepAlive(origin);

        var commit = Median(Commit);
        var full = value.SlowTest is { } test
            ? $"about {Text(Median(() => Require(value.Bookings.Take(SampledRows).All(test))) * rows / SampledRows)} (from {SampledRows} rows)"
            : Text(Median(() => Require(value.Holds)));
        return new($"A commit under {rule}, {rows:N0} rows", value is Unruled ? Text(commit) : $"{Text(commit)}; in full {full}; a fork's first {Text(first)}, and {Math.Max(0, bytes) / rows} B a row");

        void Commit() => value = update(replica, hotel => T.Of(hotel.Rooms, hotel.Bookings.Update(random.Next(rows), booking => booking with { Guests = (booking.Guests + 1) % 8 })));
    }

    private static void Require(bool holds)
    {
        if (!holds)
        {
            throw new InvalidOperationException("A replica has accepted a value that breaks its rule.");
        }
    }

    private static double Median(Action action)
    {
        List<double> times = [];
        for (var watch = Stopwatch.StartNew(); times.Count < 5 || watch.Elapsed < Span;)
        {
            times.Add(Time(action));
        }

        return times.Order().ElementAt(times.Count / 2);
    }

    private static double Time(Action action)
    {
        var start = Stopwatch.GetTimestamp();
        action();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    private static string Text(double seconds) => seconds < 1e-3 ? $"{seconds * 1e6:F1} µs" : seconds < 1 ? $"{seconds * 1e3:F1} ms" : $"{seconds:F1} s";
}
