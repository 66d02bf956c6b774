using Joinery.Prover.Model;
using Joinery.Prover.Policies;
using Joinery.Prover.Search;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Proofs;

/// <summary>Shows by a concrete value that what a proof assumes can hold, since anything follows from a contradiction.</summary>
internal sealed class Witness(Reasoner reasoner)
{
    /// <summary>Null if there is a valid value.</summary>
    public Finding? Require(string name, Shape shape, Func<Value, Writer, Term> isValid)
    {
        var theory = new Theory();
        var any = isValid(Unknowns.Unbounded("value").Of(shape), new(theory, 1, 0, 1));
        foreach (var inputs in Scopes.Widening(shape, any))
        {
            if (new Finder(reasoner, inputs).Exists(isValid(Unknowns.Bounded("value", inputs).Of(shape), new History().First)))
            {
                return null;
            }
        }

        return reasoner.Proves(theory, [], !any)
            ? new(Fault.NoValidValue, $"No value of '{name}' satisfies all its invariants, so none could ever be stored.")
            : Wording.Undecided($"some value of '{name}' satisfies all its invariants", site: null);
    }
}
