// expect: JOIN201
// Two pushes that each fit do not fit together.
using Joinery;

namespace Cases.WindowSum;

[Replicated]
public partial record Spend([Window(2)] Recent<int> Last)
{
    [Invariant] public bool Modest => Last.All(amount => amount is >= 0 and <= 10) && Last.Sum() <= 10;
}
