// expect: JOIN201
// Safe in a record, but two inserts of one key add up.
using Joinery;

namespace Cases.RowConservedSum;

[ReplicatedRow]
public partial record Budget([PrimaryKey] int Id, [Additive] long Spent, [Additive] long Left)
{
    [Invariant] public bool AddsUp => Spent + Left == 100;
}

[Replicated]
public partial record Plan(Table<int, Budget> Budgets);
