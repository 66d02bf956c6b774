namespace Joinery.Tests;

[Replicated]
public partial record Graph(Table<int, Node> Nodes)
{
    public static Graph Of(IEnumerable<Node> nodes) => new(nodes.Aggregate(Table<int, Node>.Empty, (table, node) => table.Insert(node)));
}

[ReplicatedRow]
public partial record Node(
    [PrimaryKey] int Id,
    [ForeignKey<Node>(Cascade = true)] int? Parent = null,
    [ForeignKey<Node>(DeleteConflict.DeleteWins, Cascade = true)] int? Owner = null,
    [Additive] long Weight = 0);
