using Joinery.Analyzer.Tests.Harness;
using Joinery.Testing;
using CellProgram = Joinery.Tests.Checking.RandomProgram<Joinery.Tests.Checking.Cells.Replica, Joinery.Tests.Checking.Cells>;

namespace Joinery.Tests.Checking;

/// <summary>A schedule that the search skips would be a false proof.</summary>
public class ReductionTests
{
    [Theory]
    [InlineData(Delivery.Causal, 12)]
    [InlineData(Delivery.AnyOrder, 8)]
    public void Registers_give_the_same_with_and_without_reduction_and_by_brute_force(Delivery delivery, int programs)
    {
        foreach (var seed in LongMode.Seeds(programs))
        {
            var random = new Random(seed);
            var program = new CellProgram(() => ModelChecker.From(new Cells.Replica(new())), OnCells, Draw(random, kinds: 6, Lengths(seed, delivery)));

            var seen = AssertSame(program, delivery, random);

            var expected = new SortedSet<string>(StringComparer.Ordinal);
            BruteForce(program.Nodes, delivery, [], [.. program.Nodes.Select(_ => (0, "", 0))], expected);
            Assert.True(expected.SetEquals(seen), $"{program}: {string.Join("; ", expected.Except(seen))} / {string.Join("; ", seen.Except(expected))}");
        }
    }

    [Fact]
    public void Locks_and_escrow_give_the_same_with_and_without_reduction()
    {
        foreach (var seed in LongMode.Seeds(10))
        {
            var random = new Random(seed);
            AssertSame(new RandomProgram<Till.Replica, Till>(() => ModelChecker.From(new Till.Replica(new(Stock: 1))), OnTill, Draw(random, kinds: 7, [2, 2])), Delivery.Causal, random);
        }
    }

    [Fact]
    public void Locks_without_escrow_give_the_same_with_and_without_reduction()
    {
        foreach (var seed in LongMode.Seeds(6))
        {
            var random = new Random(seed);
            AssertSame(new RandomProgram<Guarded.Replica, Guarded>(() => ModelChecker.From(new Guarded.Replica(Guarded.Empty)), OnGuarded, Draw(random, kinds: 5, seed % 3 == 0 ? [1, 1, 1] : [2, 2])), Delivery.Causal, random);
        }
    }

    [Fact]
    public void The_reduction_saves_states() =>
        Assert.InRange(global::Checking.Chapar.LostRing().Check().States * 2, 1, global::Checking.Chapar.LostRing().Check(new() { IsReduced = false }).States);

    private static int[] Lengths(int seed, Delivery delivery) =>
        seed % 2 == 0 ? (delivery == Delivery.Causal ? [3, 2] : [2, 2]) : delivery == Delivery.Causal && seed % 3 == 0 ? [2, 2, 1] : [2, 1, 1];

    private static int[][] Draw(Random random, int kinds, int[] lengths) =>
        [.. lengths.Select(length => Enumerable.Range(0, length).Select(at => random.Next(1, kinds + 1) * (at > 0 && random.Next(4) == 0 ? -1 : 1)).ToArray())];

    private static SortedSet<string> AssertSame<TReplica, T>(RandomProgram<TReplica, T> program, Delivery delivery, Random random)
        where TReplica : class
    {
        CheckOptions reduced = new() { Delivery = delivery }, whole = reduced with { IsReduced = false };
        var (quick, full) = (program.Explore(reduced), program.Explore(whole));
        Assert.True(quick.Result.Outcome == CheckOutcome.Passed && full.Result.Outcome == CheckOutcome.Passed, $"{program}: {quick.Result} {full.Result}");
        Assert.True(full.Seen.SetEquals(quick.Seen), $"{program}: {string.Join("; ", full.Seen.Except(quick.Seen))}");

        var forbidden = full.Seen.ElementAt(random.Next(full.Seen.Count));
        var (first, second) = (program.Explore(reduced, forbidden).Result, program.Explore(whole, forbidden).Result);
        Assert.True(first.Outcome == CheckOutcome.Failed && first.Steps.Count == second.Steps.Count, $"{program}:\n{first}\n{second}");
        return quick.Seen;
    }

    private static Cells Change(Cells cells, int node, int instruction) => instruction switch
    {
        1 => cells with { X = node + 1 },
        2 => cells with { Y = node + 1 },
        3 => cells with { Y = cells.X + 1 },
        4 => cells with { X = cells.Y },
        _ => cells,
    };

    private static Task<string> OnCells(Cells.Replica replica, int node, int instruction) =>
        Task.FromResult(Sight(instruction > 4 ? replica.Value : replica.Update(cells => Change(cells, node, instruction))));

    private static string Sight(Cells cells) => $"{cells.X}{cells.Y},";

    private static async Task<string> OnGuarded(Guarded.Replica replica, int node, int instruction) => ValueText.Of(instruction switch
    {
        1 => replica.Update(value => value with { X = node + 1 }),
        2 => await replica.UpdateAsync(value => value with { Owner = value.X + node + 1 }),
        3 => await replica.UpdateAsync(value => value with { Key = value.Owner + 1, X = node + 4 }),
        4 => await replica.SyncAsync(),
        _ => replica.Value,
    });

    private static async Task<string> OnTill(Till.Replica replica, int node, int instruction)
    {
        try
        {
            return ValueText.Of(instruction switch
            {
                1 => replica.Update(till => till with { X = node + 1 }),
                2 => await replica.UpdateAsync(till => till with { Owner = node + 1, Stock = till.Stock - 1 }),
                3 => replica.Update(till => till with { Stock = till.Stock - 1, X = node + 3 }),
                4 or 5 => await replica.StockRights.RequestAsync(EscrowDirection.Down, 1) ? 1 : 0,
                6 => replica.StockRights.Held(EscrowDirection.Down),
                _ => (object)replica.Value,
            });
        }
        catch (UpdateRefusedException)
        {
            return "refused";
        }
    }

    // Shares no code with the checker or the runtime. It keeps no visited set, and tries every set of visible writes at every step.
    private static void BruteForce(int[][] programs, Delivery delivery, (int? X, int? Y, int Past)[] writes, (int Done, string Log, int Held)[] nodes, SortedSet<string> seen)
    {
        Cells Read(int held) => writes.Where((_, at) => (held >> at & 1) == 1).Aggregate(new Cells(), (cells, write) => cells with { X = write.X ?? cells.X, Y = write.Y ?? cells.Y });
        var sets = Enumerable.Range(0, 1 << writes.Length)
            .Where(held => delivery == Delivery.AnyOrder || writes.Where((_, at) => (held >> at & 1) == 1).All(write => (write.Past & ~held) == 0)).ToList();
        seen.UnionWith(sets.Select(held => $"shown {ValueText.Of(Read(held))}"));
        seen.UnionWith(nodes.Index().All(node => node.Item.Done == programs[node.Index].Length) ? [$"end {ValueText.Of(Read(sets[^1]))}"] : []);
        foreach (var (index, (done, log, known)) in nodes.Index())
        {
            void Continue((int?, int?, int)[] more, string sight, int held) =>
                BruteForce(programs, delivery, [.. writes, .. more], [.. nodes[..index], (done + 1, log + sight, held), .. nodes[(index + 1)..]], seen);
            if (done == programs[index].Length)
            {
                seen.Add($"n{index} {log}");
            }
            else if (CellProgram.IsSkipped(programs[index][done], log))
            {
                Continue([], "", known);
            }
            else
            {
                foreach (var held in sets.Where(held => (known & ~held) == 0))
                {
                    var before = Read(held);
                    var after = Change(before, index, Math.Abs(programs[index][done]));
                    var isWrite = after != before;
                    Continue(isWrite ? [(after.X == before.X ? null : after.X, after.Y == before.Y ? null : after.Y, held)] : [], Sight(after), isWrite ? held | (1 << writes.Length) : held);
                }
            }
        }
    }
}
