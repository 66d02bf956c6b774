using System.Globalization;
using Joinery;
using Joinery.Testing;

namespace Checking;

/// <summary>Two registers and a window.</summary>
[Replicated]
public partial record Board([Lww] int X, [Lww] int Y, [Window(2)] Recent<int> Last);

/// <summary>Three real replicas with skewed clocks, whose changes are lost, repeated and reordered on the way.</summary>
/// <param name="seed">Decides the calls and the faults.</param>
/// <param name="deliver">Hands some changes to a replica.</param>
public sealed class FaultyNetwork(int seed, Action<Board.Replica, byte[]> deliver)
{
    private const int Replicas = 3;

    private readonly Random _random = new(seed);
    private readonly List<(int To, byte[] Changes)> _inFlight = [];
    private readonly List<(ReplicaVersion Version, long Ticks)> _stamps = [];
    private readonly Clock _clock = new();

    /// <summary>One copy of the board. <c>r</c> reads it, and <c>x7</c>, <c>y7</c> and <c>w7</c> write 7 to a member.</summary>
    public static HistoryChecker<(int X, int Y, int Older, int Newer), string, string> Specification { get; } = new(default, (board, call) =>
        (call[0], call == "r" ? 0 : int.Parse(call[1..], CultureInfo.InvariantCulture)) switch
        {
            ('x', var value) => (board with { X = value }, ""),
            ('y', var value) => (board with { Y = value }, ""),
            ('w', var value) => (board with { Older = board.Newer, Newer = value }, ""),
            _ => (board, Text(board.X, board.Y, [board.Older, board.Newer])),
        });

    /// <summary>How many deliveries the replicas have refused, as they came before the changes that they build on.</summary>
    public int TooEarly { get; private set; }

    public History<string, string> Record(int calls)
    {
        var replicas = Enumerable.Range(0, Replicas).Select(_ => new Board.Replica(new(0, 0, Recent<int>.Empty), _clock)).ToArray();
        var history = new History<string, string>();
        for (var call = 1; call <= calls; call++)
        {
            var at = _random.Next(Replicas);
            var (replica, process) = (replicas[at], $"{(char)('A' + at)}");
            if (_random.Next(2) == 0)
            {
                history.Add(process, "r", Text(replica.Value.X, replica.Value.Y, replica.Value.Last));
            }
            else
            {
                // Each value is new, as setting a member to the value that it shows is not a write.
                var (member, before) = ("xyww"[_random.Next(4)], replica.Version);
                _clock.Ticks = Stamp(before, call);
                replica.Update(board => member switch { 'x' => board with { X = call }, 'y' => board with { Y = call }, _ => board with { Last = board.Last.Push(call) } });
                _stamps.Add((replica.Version, _clock.Ticks));
                history.Add(process, FormattableString.Invariant($"{member}{call}"));
                _inFlight.AddRange(Enumerable.Range(0, Replicas).Where(to => to != at).Select(to => (to, replica.ChangesSince(before))));
            }

            if (_random.Next(8) == 0 && _random.Next(Replicas) is var behind)
            {
                _inFlight.Add((behind, replica.ChangesSince(replicas[behind].Version)));
            }

            Carry(replicas);
        }

        return history;
    }

    private static string Text(int x, int y, IEnumerable<int> last) => FormattableString.Invariant($"{x} {y} [{string.Join(' ', last.Where(item => item != 0))}]");

    private void Carry(Board.Replica[] replicas)
    {
        while (_inFlight.Count > 0 && _random.Next(2) == 0)
        {
            var at = _random.Next(_inFlight.Count);
            var (to, changes) = _inFlight[at];
            var (isLost, isRepeated) = (_random.Next(6) == 0, _random.Next(4) == 0);
            try
            {
                if (!isLost)
                {
                    deliver(replicas[to], changes);
                }

                if (!isRepeated)
                {
                    _inFlight.RemoveAt(at);
                }
            }
            catch (MergeRefusedException refusal) when (refusal.Cause == MergeRefusal.TooEarly)
            {
                TooEarly++;
            }
        }
    }

    // Any stamp that a skewed clock could give. No two are equal, as the replicas' random ids would break the tie.
    private long Stamp(ReplicaVersion seen, int call)
    {
        var latest = _stamps.Where(stamp => stamp.Version.Compare(seen) is CausalOrder.Before or CausalOrder.Equal).Select(stamp => stamp.Ticks).DefaultIfEmpty().Max();
        return (((latest / TimeSpan.TicksPerSecond) + _random.Next(1, 1000)) * TimeSpan.TicksPerSecond) + call;
    }

    private sealed class Clock : TimeProvider
    {
        public long Ticks { get; set; }

        public override DateTimeOffset GetUtcNow() => new(Ticks, TimeSpan.Zero);
    }
}
