using Joinery.Prover.Policies;
using Joinery.Prover.Search;

namespace Joinery.Prover.Model;

/// <summary>Says what a proof covers, and what it assumes of the user.</summary>
public static class ProofSummary
{
    private const string Laws = "its merge is commutative, associative and idempotent";

    public static string Of(RecordModel record)
    {
        var leaves = record.Template().AllLeaves();
        var assumption = record.Rules.Count > 0 && leaves.Any(leaf => leaf.Policy is CounterPolicy) ? " Assumed: counters stay within their type's range." : string.Empty;
        return $"Proved of '{record.Name}', for any number of replicas and commits: {Laws} and agrees with Compare; commits only move it upward{Holding(record.Rules)}.{assumption}";
    }

    public static string Of(LatticeModel lattice)
    {
        var comparison = lattice.IsAtMost is null ? string.Empty : " and agrees with IsAtMost";
        var assumption = lattice.Compatibility.Count == 0 ? string.Empty : $" Assumed of any two values: {Wording.List(lattice.Compatibility.Select(rule => $"'{rule.Name}'"))}.";
        return $"Proved of '{lattice.Name}': {Laws}{comparison}{Holding(lattice.Invariants)}.{assumption}";
    }

    private static string Holding(IReadOnlyList<Rule> rules) =>
        rules.Count == 0 ? string.Empty : $"; {Wording.List(rules.Select(rule => $"'{rule.Name}'").Distinct())} always {(rules.Count == 1 ? "holds" : "hold")}";
}
