// expect: not proved
// -0.0m equals 0.0m and yet is negative, so the rule fails once two replicas have each added one.
using Joinery;

namespace Cases.SignOfZero;

[Replicated]
public partial record Tally([Additive] int Count)
{
    [Invariant]
    public bool Holds => Count <= 1 || decimal.IsNegative(-0.0m) == decimal.IsNegative(0.0m);
}
