namespace Joinery.Tests;

public class LargeTableTests
{
    private const int Rows = 100_000;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_long_chain_or_cycle_is_deleted_revived_and_doomed_whole(bool isCycle)
    {
        const int Owner = -1;
        var chain = Enumerable.Range(1, Rows - 1).Select(id => new Node(id, Parent: id - 1));
        var a = new Graph.Replica(Graph.Of([new(Owner), new(0, isCycle ? Rows - 1 : null, Owner), .. chain]));
        var (b, c) = (a.Fork(), a.Fork());
        Assert.Single(a.Update(g => new(g.Nodes.Delete(0))).Nodes);
        b.Update(g => new(g.Nodes.Insert(new(Rows, Parent: Rows - 1))));
        Assert.Equal(Rows + 2, a.Merge(b.State).Nodes.Count);

        c.Update(g => new(g.Nodes.Update(0, node => node with { Owner = null }).Delete(Owner)));
        b.Update(g => new(g.Nodes.Update(0, node => node with { Owner = null })));
        b.Update(g => new(g.Nodes.Update(0, node => node with { Owner = Owner })));
        Assert.Empty(a.State.Merge(b.State).Merge(c.State).Value.Nodes);
    }

    [Fact]
    public void Commits_and_small_merges_read_few_rows()
    {
        var rows = Enumerable.Range(0, 50_000).Select(id => new Node(id, Parent: id == 0 ? null : 0, Owner: id < 10 ? null : id / 10));
        var initial = Graph.Of(rows);
        Graph.Replica a = new(initial), b = new(initial);
        Replicas.Sync(a, b);
        var random = new Random(1);
        var next = 50_000;
        void Round()
        {
            foreach (var replica in new[] { a, b })
            {
                replica.Update(g => new(g.Nodes.Update(random.Next(20_000), node => node with { Weight = node.Weight + 1 })));
                replica.Update(g => new(g.Nodes.Insert(new(next++, 0, 5)).Delete(random.Next(20_000, 50_000))));
            }

            var sent = a.State;
            a.Merge(b.State);
            b.Merge(sent);
            Assert.Equal(CausalOrder.Equal, a.State.Compare(b.State));
        }

        // Replicas that start apart share no memory until some merges have passed.
        Enumerable.Range(0, 40).ToList().ForEach(_ => Round());
        const int Rounds = 500;
        var before = GC.GetAllocatedBytesForCurrentThread();
        Enumerable.Range(0, Rounds).ToList().ForEach(_ => Round());

        // Visiting a row allocates more than 50 bytes, so one scan of the table would take 2.5 MB.
        Assert.InRange((GC.GetAllocatedBytesForCurrentThread() - before) / Rounds, 1, 400_000);

        var diff = new Runtime.MapDiff<int, Runtime.StoredRow<Node>>(a.Value.Nodes.Layers.Stored, b.Value.Nodes.Layers.Stored);
        while (diff.MoveNext())
        {
            Assert.Equal(diff.Current.Mine.Row, diff.Current.Theirs.Row);
        }

        Assert.InRange(diff.NodesRead, 0, 500);
    }
}
