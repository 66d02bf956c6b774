namespace Joinery.Tests;

/// <summary>An edit remembers its place in one tree. In any other, that place is another row's.</summary>
public partial class TreePlaceTests
{
    [Fact]
    public void A_table_from_an_older_value_another_replica_or_another_member_commits_as_it_reads()
    {
        var random = new Random(1);
        var start = Enumerable.Range(0, 300).Aggregate(Table<int, Bin>.Empty, (bins, id) => bins.Insert(new(id * 2, 0)));
        var first = new Yard.Replica(new Yard(new(start), new(start)), Replicas.Frozen());
        Yard.Replica[] replicas = [first, first.Fork(), first.Fork()];
        List<Table<int, Bin>> kept = [Table<int, Bin>.Empty, start];
        for (var step = 1; step <= 300; step++)
        {
            var (replica, other) = (random.Pick(replicas), random.Pick(replicas));
            var table = random.Pick(replica.Value.Left.Bins, replica.Value.Right.Bins, other.Value.Left.Bins, random.Pick(kept));
            for (var edits = random.Pick(1, 1, 2, 20); edits > 0; edits--)
            {
                var id = random.Next(600);
                table = !table.ContainsKey(id) ? table.Insert(new(id, step)) : random.Next(4) == 0 ? table.Delete(id) : table.Update(id, bin => bin with { Load = step });
            }

            kept.Add(table);
            var asked = random.Next(2) == 0 ? replica.Value with { Left = new(table) } : replica.Value with { Right = new(table) };
            var shown = replica.Update(_ => asked);
            Assert.Equal([.. asked.Left.Bins, .. asked.Right.Bins], shown.Left.Bins.Concat(shown.Right.Bins));
            Assert.Equal((asked.Left.Bins.Count, asked.Right.Bins.Count), (shown.Left.Bins.Count, shown.Right.Bins.Count));
            if (step % 5 == 0)
            {
                var merged = other.State.Merge(replica.State);
                Replicas.Send(replica, other);
                Assert.Equal(merged.ToBytes(), other.State.ToBytes());
                replica.Merge(merged);
            }
        }
    }

    [Replicated]
    public partial record Yard(Shed Left, Shed Right);

    [Replicated]
    public partial record Shed(Table<int, Bin> Bins);

    [ReplicatedRow]
    public partial record Bin([PrimaryKey] int Id, [Lww] int Load);
}
