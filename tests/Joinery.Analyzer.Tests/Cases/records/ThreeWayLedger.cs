// expect: proved
// A linear equation among counters survives any sum of moves that keep it.
using Joinery;

namespace Cases.ThreeWayLedger;

[Replicated]
public partial record Ledger([Additive] decimal Assets, [Additive] decimal Debts, [Additive] decimal Equity)
{
    [Invariant] public bool Balanced => Assets == Debts + Equity;
}
