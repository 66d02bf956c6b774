using Joinery;

namespace Unsafe;

// This does not build, on purpose. Two replicas can each move one end, and the merge can put the end before the start.
// With [Lww(Group = "period")] on both members, it builds.
[Replicated]
public partial record Booking([Lww] int Start, [Lww] int End)
{
    [Invariant] public bool StartsFirst => Start <= End;
}
