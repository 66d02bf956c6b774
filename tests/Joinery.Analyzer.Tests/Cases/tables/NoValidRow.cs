// expect: JOIN202
// The table could only ever be empty.
using Joinery;

namespace Cases.NoValidRow;

[ReplicatedRow]
public partial record Gauge([PrimaryKey] int Id, [Lww] byte Level)
{
    [Invariant] public bool Full => Level + 1 > 256;
}

[Replicated]
public partial record Panel(Table<int, Gauge> Gauges);
