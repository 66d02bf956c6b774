// expect: JOIN201
// A row's two registers drift apart like a record's.
using Joinery;

namespace Cases.RowPeriodSplit;

[ReplicatedRow]
public partial record Meeting([PrimaryKey] int Id, [Lww] int Start, [Lww] int End)
{
    [Invariant] public bool StartsFirst => Start <= End;
}

[Replicated]
public partial record Diary(Table<int, Meeting> Meetings);
