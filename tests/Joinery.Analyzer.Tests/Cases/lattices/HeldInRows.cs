// expect: proved
// A lattice's invariant and a rule over it hold in a record and in rows.
using Joinery;

namespace Cases.HeldInRows;

[Lattice]
public partial record Span(int Low, int High)
{
    public Span Merge(Span other) => new(Math.Min(Low, other.Low), Math.Max(High, other.High));

    [Invariant] public bool Ordered => Low <= High;
}

[ReplicatedRow]
public partial record Probe([PrimaryKey] int Id, Span Seen, [Lww] int Last)
{
    [Invariant] public bool LastWasSeen => Seen.Low <= Last && Last <= Seen.High;
}

[Replicated]
public partial record Station(Table<int, Probe> Probes, Span Overall);
