// expect: proved
// A group is one register under either policy.
using Joinery;

namespace Cases.FirstGrouped;

[Replicated]
public partial record Hold([Fww(Group = "p")] DateTime From, [Fww(Group = "p")] DateTime To)
{
    [Invariant] public bool AtMostADay => From <= To && To - From <= TimeSpan.FromDays(1);
}
