using Joinery.Prover.Model;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Policies;

/// <summary>A value with a hand-written merge.</summary>
/// <param name="Lattice">What the user declared.</param>
/// <param name="Merge">The generated function that the runtime merges with.</param>
/// <param name="Check">The generated function that refuses an invalid value.</param>
public sealed record LatticePolicy(LatticeModel Lattice, FunctionValue Merge, FunctionValue Check) : Policy
{
    public override Outcome Start(Value value, Writer writer) => new(new LatticeState(this, value), Check.Invoke(value).Throws);
}

internal sealed class LatticeState(LatticePolicy policy, Value held) : State
{
    public override Policy Policy => policy;

    public LatticeModel Lattice => policy.Lattice;

    public override Value Read() => held;

    public override Outcome Write(Value value, Writer writer)
    {
        if (ReferenceEquals(value, held))
        {
            return new(this, false);
        }

        var next = new LatticeState(policy, value);
        return new(next, !Same(value, held) & (policy.Check.Invoke(value).Throws | !IsAtMost(next)));
    }

    public override Outcome Merge(State other)
    {
        var merged = policy.Merge.Invoke(held, other.Read());
        return merged with { Value = new LatticeState(policy, merged.Value) };
    }

    public override Term IsAtMost(State other)
    {
        var merged = policy.Merge.Invoke(held, other.Read());
        return !merged.Throws & Equal(merged.Value, other.Read());
    }

    internal override Term IsWellFormed() => Lattice.IsValid(held) & IsCompatible(this);

    internal override Term IsCompatible(State other) => Lattice.AreCompatible(held, other.Read());

    internal override State Arbitrary(Theory theory, Unknowns own, Unknowns shared) => new LatticeState(policy, own.Of(Lattice.Shape));

    internal override Term IsMergeOf(Func<Term, Term> isSource, Func<Term, State> source) =>
        Term.Forall(1, from => isSource(from[0]).Implies(source(from[0]).IsAtMost(this)));

    internal override Value Choose(Term condition, Value other) => new LatticeState(policy, If(condition, held, ((State)other).Read()));

    internal override Term Matches(Value other, bool exactly) => Equal(held, ((State)other).Read());
}
