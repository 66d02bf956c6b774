// expect: JOIN201
// Each replica deletes one of an order's last two lines.
using Joinery;

namespace Cases.ParentNeedsChild;

[ReplicatedRow]
public partial record Order([PrimaryKey] int Id);

[ReplicatedRow]
public partial record Line([PrimaryKey] int Id, [ForeignKey<Order>(Cascade = true)] int Order);

[Replicated]
public partial record Shop(Table<int, Order> Orders, Table<int, Line> Lines)
{
    [Invariant] public bool NoEmptyOrder => Orders.All(order => Lines.Any(line => line.Order == order.Id));
}
