using Joinery.Prover.Model;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Proofs;

/// <summary>One law at some states.</summary>
/// <param name="Fault">What it is to break it.</param>
/// <param name="Holds">The claim.</param>
/// <param name="Sides">The expressions that must agree, as a user would write them, and their results.</param>
internal sealed record LawInstance(Fault Fault, Term Holds, IReadOnlyList<(string Text, Outcome Result)> Sides);

/// <summary>A law of merging, stated once for hand-written and generated code, in proofs and in searches.</summary>
internal sealed record Law(Fault Fault, int States, string Claim, string Denial)
{
    public static IReadOnlyList<Law> All { get; } =
    [
        new(Fault.NotCommutative, 2, "is commutative", "depends on which side merges which"),
        new(Fault.NotAssociative, 3, "is associative", "depends on the order of merges"),
        new(Fault.NotIdempotent, 1, "is idempotent", "changes a state that is merged with itself"),
        new(Fault.ComparisonDisagrees, 2, "agrees with the comparison", "disagrees with the comparison"),
    ];

    /// <summary>A merge that throws breaks only the first law that meets it, so that it is reported once.</summary>
    public LawInstance At(IReadOnlyList<Value> states, Func<Value, Value, Outcome> merge, FunctionValue? isAtMost, Func<Value, Value, Term> equal)
    {
        var a = states[0];
        if (Fault == Fault.NotIdempotent)
        {
            var twice = merge(a, a);
            return new(Fault, !twice.Throws & equal(twice.Value, a), [("a.Merge(a)", twice)]);
        }

        var b = states[1];
        var ab = merge(a, b);
        if (Fault == Fault.NotCommutative)
        {
            var ba = merge(b, a);
            return new(Fault, !ab.Throws & !ba.Throws & equal(ab.Value, ba.Value), [("a.Merge(b)", ab), ("b.Merge(a)", ba)]);
        }

        if (Fault == Fault.NotAssociative)
        {
            var bc = merge(b, states[2]);
            var (left, right) = (merge(ab.Value, states[2]), merge(a, bc.Value));
            return new(Fault, ab.Throws | bc.Throws | (!left.Throws & !right.Throws & equal(left.Value, right.Value)), [("a.Merge(b).Merge(c)", left), ("a.Merge(b.Merge(c))", right)]);
        }

        return isAtMost?.Invoke(a, b) is { } compared
            ? new(Fault, ab.Throws | (!compared.Throws & compared.Holds.Is(equal(ab.Value, b))), [("a.IsAtMost(b)", compared), ("a.Merge(b)", ab)])
            : new(Fault, true, []);
    }
}
