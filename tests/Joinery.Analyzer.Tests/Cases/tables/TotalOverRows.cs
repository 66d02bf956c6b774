// expect: JOIN201
// Each replica uses up what is left.
using Joinery;

namespace Cases.TotalOverRows;

[ReplicatedRow]
public partial record Line([PrimaryKey] int Id, [Lww] decimal Amount)
{
    [Invariant] public bool Positive => Amount > 0;
}

[Replicated]
public partial record Basket(Table<int, Line> Lines)
{
    [Invariant] public bool Affordable => Lines.Sum(line => line.Amount) <= 100;
}
