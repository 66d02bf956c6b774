// expect: JOIN201
// The limit drops while a row is inserted under the old one.
using Joinery;

namespace Cases.RowsUnderMovingLimit;

[ReplicatedRow]
public partial record Bid([PrimaryKey] int Id, [Lww] int Amount);

[Replicated]
public partial record Sale(Table<int, Bid> Bids, [Lww] int Limit)
{
    [Invariant] public bool Within => Bids.All(bid => bid.Amount <= Limit);
}
