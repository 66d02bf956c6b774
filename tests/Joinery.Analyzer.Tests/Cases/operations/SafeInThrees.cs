// expect: JOIN201
// It takes six concurrent calls.
using Joinery;

namespace Cases.SafeInThrees;

[Replicated]
public partial record Shelf([Additive] int Stock)
{
    [Invariant] public bool InStock => Stock >= 0;

    [Operation] public Shelf Take() => Stock >= 5 ? new(Stock - 1) : this;
}
