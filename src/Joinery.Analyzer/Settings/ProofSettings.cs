using Joinery.Prover;

namespace Joinery.Analyzer.Settings;

/// <summary>What the user set for one type. It is part of a cached verdict's key, so it holds only values.</summary>
internal sealed record ProofSettings
{
    public static ProofSettings Default { get; } = new();

    /// <summary>The solver's resource limit for one query of a proof.</summary>
    public long ProofBudget { get; init; } = Verifier.DefaultBudget;

    /// <summary>What one search for repairs or advice may spend in all. 0 turns them off.</summary>
    public long RepairBudget { get; init; } = 200_000_000;
}
