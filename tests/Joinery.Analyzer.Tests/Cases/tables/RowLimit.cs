// expect: JOIN201
// Two replicas each insert the last allowed row.
using Joinery;

namespace Cases.RowLimit;

[ReplicatedRow]
public partial record Seat([PrimaryKey] int Number);

[Replicated]
public partial record Bus(Table<int, Seat> Seats)
{
    [Invariant] public bool Fits => Seats.Count <= 10;
}
