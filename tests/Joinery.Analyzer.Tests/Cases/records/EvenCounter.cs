// expect: proved
// Even amounts add up to an even total.
using Joinery;

namespace Cases.EvenCounter;

[Replicated]
public partial record Shoes([Additive] int Count)
{
    [Invariant] public bool InPairs => Count % 2 == 0;
}
