using Joinery.Prover.Search;
using Joinery.Prover.Values;

namespace Joinery.Prover.Model;

public enum Fault
{
    NotCommutative,
    NotAssociative,
    NotIdempotent,
    ComparisonDisagrees,
    InvariantBroken,
    NoValidValue,

    /// <summary>Neither proved nor refuted.</summary>
    Undecided,

    /// <summary>Only advice: an operation that has no effect.</summary>
    NeverCommits,
}

/// <param name="Fault">What is wrong.</param>
/// <param name="Message">One line for the user.</param>
/// <param name="Site">That of the rule concerned, if there is one.</param>
/// <param name="Run">The commits that show it, for a replicated record.</param>
public sealed record Finding(Fault Fault, string Message, object? Site = null, Run? Run = null)
{
    /// <summary>The invariant that the run breaks.</summary>
    public Rule? Rule { get; init; }

    /// <summary>The positions of the operations that were not shown to keep it.</summary>
    public IReadOnlyList<int>? Suspects { get; init; }

    /// <summary>The values a, b and c that show it, for a lattice.</summary>
    public IReadOnlyList<Value> Values { get; init; } = [];

    /// <summary>What the merges of those values give, in words.</summary>
    public IReadOnlyList<string> Results { get; init; } = [];

    /// <summary>The name of the invariant or [Compatible] rule that is broken.</summary>
    public string? Subject { get => field ?? Rule?.Name; init; }
}

/// <param name="Findings">What was refuted or left open.</param>
/// <param name="UnprovedLattices">Lattices that it holds, whose own verdicts say why nothing was proved here.</param>
public sealed record Verdict(IReadOnlyList<Finding> Findings, IReadOnlyList<LatticeModel> UnprovedLattices)
{
    public bool IsProved => Findings.All(finding => finding.Fault == Fault.NeverCommits) && UnprovedLattices.Count == 0;
}
