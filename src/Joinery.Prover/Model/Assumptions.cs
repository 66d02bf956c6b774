using Joinery.Prover.Coordination;
using Joinery.Prover.Policies;
using Joinery.Prover.Search;
using Joinery.Prover.Values;

namespace Joinery.Prover.Model;

/// <summary>What a model's proof takes on trust from the user's program, as sentences.</summary>
public static class Assumptions
{
    public static IEnumerable<string> Of(RecordModel record)
    {
        var template = record.Template();
        var counters = template.AllLeaves().Where(leaf => leaf.Policy is CounterPolicy).Select(leaf => leaf.Policy.Member).Distinct().ToList();
        if (counters.Count > 0)
        {
            yield return $"The totals of {Wording.List(counters)} stay within their type's range.";
        }

        if (Locks.AreImplied(template) || record.Operations.Any(operation => operation.Locks.Count > 0))
        {
            yield return "All replicas reach the same coordinator, and it loses no write that it has accepted.";
        }

        foreach (var common in Common([record.Shape, .. record.Operations.SelectMany(operation => operation.Parameters).Select(parameter => parameter.Shape)]))
        {
            yield return common;
        }
    }

    public static IEnumerable<string> Of(LatticeModel lattice) =>
    [
        .. lattice.Invariants.Select(rule => $"'{rule.Name}' holds of the values that are merged."),
        .. lattice.Compatibility.Select(rule => $"'{rule.Name}' holds of any two values. A record that holds this lattice has to prove it."),
        .. Common([lattice.Shape]),
    ];

    private static IEnumerable<string> Common(IReadOnlyList<Shape> shapes)
    {
        if (shapes.SelectMany(Scopes.Parts).Any(part => part is ScalarShape { Kind: ScalarKind.Amount }))
        {
            yield return "Sums and differences of decimals neither round nor overflow.";
        }

        if (shapes.Any(shape => Scopes.Depth(shape) > 0))
        {
            yield return "A collection holds at most int.MaxValue items.";
        }

        yield return "Every replica runs this code, and nothing changes a value by reflection or unsafe code.";
    }
}
