using Joinery.Prover.Solving;

namespace Joinery.Prover.Proofs;

/// <summary>One way to prove a claim: a query that does so if it is unsatisfiable.</summary>
internal sealed class Try(Query? query)
{
    /// <summary>For a claim that is among its own hypotheses, or plainly true.</summary>
    public static Try Needless { get; } = new(null);

    public Query? Query => query;

    /// <summary>Set before the claim's next try is built.</summary>
    public Satisfiability Result { get; set; }
}
