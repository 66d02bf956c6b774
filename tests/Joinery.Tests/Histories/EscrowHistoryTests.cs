using static Joinery.EscrowDirection;
using Depots = Joinery.Tests.CoordinatedHistory<Joinery.Tests.Depot.Replica, Joinery.Tests.Depot, Joinery.Tests.Depot.ReplicaMembers, Joinery.Tests.Depot.ReplicaState>;

namespace Joinery.Tests;

public class EscrowHistoryTests
{
    [Fact]
    public async Task Each_replica_ends_with_the_rights_that_its_moves_and_gifts_add_up_to()
    {
        var moves = 0;
        for (var seed = 0; seed < 80; seed++)
        {
            var random = new Random(seed);
            var history = Start(random);
            var rights = history.All.ToDictionary(replica => replica, replica => replica == history.All[0] ? new long[] { 10, 20 } : [0, 0]);
            (Task, Action) Move(Depot.Replica replica, int rise, bool isLocked) => (
                replica.UpdateAsync(d => (isLocked ? d.Audited() : d) with { Docks = d.Docks + rise }),
                () => (rights[replica], moves) = ([rights[replica][0] + rise, rights[replica][1] - rise], moves + 1));
            (Task, Action) Give(Depot.Replica from, Depot.Replica to, EscrowDirection way, int amount) => (
                from.DocksRights.GiveAsync(to.Id, way, amount),
                () => (rights[from][(int)way], rights[to][(int)way]) = (rights[from][(int)way] - amount, rights[to][(int)way] + amount));

            var end = await history.RunAsync(
                100,
                replica => random.Next(3) == 0
                    ? Give(replica, Other(random, history, replica), random.Pick(Down, Up), random.Next(1, 9))
                    : Move(replica, random.Next(-7, 8), random.Next(2) == 0),
                CheckBounds);

            Assert.All(history.All, replica => Assert.Equal(rights[replica], new[] { replica.DocksRights.Held(Down), replica.DocksRights.Held(Up) }));
            Assert.Equal((end.Docks, 30 - end.Docks), (rights.Values.Sum(held => held[0]), rights.Values.Sum(held => held[1])));
        }

        Assert.True(moves > 500, $"Only {moves} moves were committed.");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Rows_stay_in_bounds_through_concurrent_inserts_transfers_and_deletes(bool deletes)
    {
        for (var seed = 0; seed < 120; seed++)
        {
            var random = new Random(seed);
            var history = Start(random);
            var end = await history.RunAsync(100, replica => (ChangeRow(random, replica, Other(random, history, replica), deletes), () => { }), CheckBounds);

            // What a superseded insert leaves in a concurrent one counts, but nobody may spend it.
            Assert.All(end.Parts, part => Assert.InRange(history.All.Sum(r => r.PartsStockRights(part.Id).Held(Down)), deletes ? 0 : part.Stock - 2, part.Stock - 2));
            Assert.All(end.Bays, bay => Assert.Equal(
                (bay.Load, 8 - bay.Load),
                (history.All.Sum(r => r.BaysLoadRights(bay.Id).Held(Down)), history.All.Sum(r => r.BaysLoadRights(bay.Id).Held(Up)))));
        }
    }

    private static Depots Start(Random random) => new(random, clock => new(Depot.Initial, clock), founder => founder.Fork());

    private static Depot.Replica Other(Random random, Depots history, Depot.Replica replica) => random.Pick([.. history.All.Except([replica])]);

    private static Task ChangeRow(Random random, Depot.Replica replica, Depot.Replica other, bool deletes)
    {
        var (amount, way, isLocked) = (random.Next(1, 5), random.Pick(Down, Up), random.Next(4) == 0);
        Task Update(Func<Depot, Depot> change) => replica.UpdateAsync(d => change(isLocked ? d.Audited() : d));
        return random.Next(deletes ? 14 : 11) switch
        {
            _ when !replica.Value.Parts.ContainsKey(1) => Update(d => d.Insert(new(1, 2 + amount))),
            < 3 => Update(d => d.Restock(1, -(int)replica.PartsStockRights(1).Held(Down))),
            3 => Update(d => d.Restock(1, -amount)),
            4 => Update(d => d.Restock(1, amount)),
            5 or 6 => replica.PartsStockRights(1).GiveAsync(other.Id, Down, amount),
            7 => replica.PartsStockRights(1).RequestAsync(Down, amount),
            8 => Update(d => d with { Bays = d.Bays.Insert(new(1, amount)) }),
            9 => Update(d => d with { Bays = d.Bays.Update(1, bay => bay with { Load = bay.Load + (way == Up ? amount : -amount) }) }),
            10 => replica.BaysLoadRights(1).GiveAsync(other.Id, way, amount),
            11 => Update(d => d with { Parts = d.Parts.Delete(1) }),
            12 => Update(d => (d with { Parts = d.Parts.Delete(1) }).Insert(new(1, 2 + amount))),
            _ => Update(d => d with { Bays = d.Bays.Delete(1) }),
        };
    }

    private static void CheckBounds(Depot depot)
    {
        Assert.InRange(depot.Docks, 0, 30);
        Assert.All(depot.Parts, part => Assert.InRange(part.Stock, 2, int.MaxValue));
        Assert.All(depot.Bays, bay => Assert.InRange(bay.Load, 0, 8));
    }
}
