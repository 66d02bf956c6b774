using Joinery.Analyzer.Tests.Harness;
using Joinery.Prover;
using Joinery.Prover.Coordination;

namespace Joinery.Analyzer.Tests.Proofs;

public class EscrowProofTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_bound_is_proved_only_if_a_replica_spends_what_it_holds(bool spendsOnlyHeld) =>
        Assert.Equal(spendsOnlyHeld, new EscrowProof(new(RememberingSolver.Instance, Verifier.DefaultBudget, CancellationToken.None), spendsOnlyHeld).Holds());
}
