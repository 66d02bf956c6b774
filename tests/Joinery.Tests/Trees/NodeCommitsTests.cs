using Joinery.Runtime;

namespace Joinery.Tests;

/// <summary>A node whose commits did not cover a write would keep that write from every peer.</summary>
public class NodeCommitsTests
{
    private const int Keys = 1500;

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(40)]
    [InlineData(600)]
    public void The_search_for_changes_finds_what_a_scan_finds(int initialRows)
    {
        var random = new Random(initialRows);
        var first = new Graph.Replica(Graph.Of(Enumerable.Range(0, initialRows).Select(id => new Node(id))), Replicas.Frozen());
        Graph.Replica[] replicas = [first, first.Fork(), first.Fork(), first.Fork()];
        List<ReplicaVersion> versions = [ReplicaVersion.None];
        for (var step = 0; step < 1200; step++)
        {
            var at = random.Next(replicas.Length);
            var (replica, other) = (replicas[at], random.Pick(replicas));
            switch (random.Next(20))
            {
                case 0:
                    replica.Merge(other.State);
                    break;
                case 1:
                    Replicas.Send(other, replica);
                    break;
                case 3 when step % 2 == 0:
                    replica = replicas[at] = other.Fork();
                    break;
                case 2 when step % 4 == 0:
                    replica = replicas[at] = new(Graph.ReplicaState.FromBytes(replica.State.ToBytes()), Replicas.Frozen());
                    break;
                default:
                    Commit(replica, random);
                    break;
            }

            // A search tightens what the nodes know, so most commits must go without one.
            versions.Add(replica.Version);
            if (random.Next(6) == 0)
            {
                var since = Since.Between(versions[^random.Pick(1 + random.Next(versions.Count), Math.Min(versions.Count, 1 + random.Next(12)))], replica.Version);
                var map = replica.Value.Nodes.Layers.Stored;
                Assert.Equal(map.Items().Select(item => item.Value).Where(row => since.HasNothing || row.HasNews(since)), CommitSummary.Changed(map, since));
            }
        }

        Assert.All(replicas, replica => Assert.InRange(replica.Value.Nodes.Layers.Stored.Root.Height, 2, 3));
    }

    private static void Commit(Graph.Replica replica, Random random)
    {
        var (from, stride) = (random.Next(Keys), random.Pick(1, 1, 53));
        try
        {
            replica.Update(g => new(Enumerable.Range(0, random.Pick(1, 1, 1, 2, 25)).Aggregate(g.Nodes, (nodes, i) => Edit(nodes, (from + (i * stride)) % Keys, random))));
        }
        catch (UpdateRefusedException)
        {
            // The edits gave a child to a row that they also deleted.
        }
    }

    private static Table<int, Node> Edit(Table<int, Node> nodes, int id, Random random) =>
        !nodes.ContainsKey(id) ? nodes.Insert(new(id, random.Next(Keys) is var parent && nodes.ContainsKey(parent) ? parent : null))
        : random.Next(8) == 0 ? nodes.Delete(id)
        : nodes.Update(id, node => node with { Weight = node.Weight + 1 });
}
