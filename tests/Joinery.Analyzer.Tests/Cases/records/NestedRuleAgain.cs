// expect: JOIN201
// The inner record is safe, and the outer rule across two of them is not.
using Joinery;

namespace Cases.NestedRuleAgain;

[Replicated]
public partial record Price([Lww] decimal Amount)
{
    [Invariant] public bool Positive => Amount > 0;
}

[Replicated]
public partial record Offer(Price Normal, Price Reduced)
{
    [Invariant] public bool Cheaper => Reduced.Amount < Normal.Amount;
}
