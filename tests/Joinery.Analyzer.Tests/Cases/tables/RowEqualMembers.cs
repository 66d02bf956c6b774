// expect: proved
// Registers that are always written together stay together in a row.
using Joinery;

namespace Cases.RowEqualMembers;

[ReplicatedRow]
public partial record Pair([PrimaryKey] int Id, [Lww] int Left, [Lww] int Right)
{
    [Invariant] public bool Equal => Left == Right;
}

[Replicated]
public partial record Pairs(Table<int, Pair> Rows);
