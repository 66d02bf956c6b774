using System.Numerics;
using System.Runtime.CompilerServices;

namespace Joinery.Prover.Terms;

/// <summary>Evaluates quantifier-free terms without the solver, so that no model is believed on the solver's word.</summary>
public sealed class Interpreter(IReadOnlyDictionary<Symbol, BigInteger> model)
{
    private readonly Dictionary<Term, Term> done = [];

    /// <summary>True only if the term holds whatever the unspecified symbols in it are.</summary>
    public bool Holds(Term term) => Reduce(term).IsTrue;

    /// <summary>The value (1 for true), or null if it depends on something that the model does not fix.</summary>
    public BigInteger? Evaluate(Term term) => Reduce(term) is { IsConstant: true } constant ? constant.Number : null;

    private Term Reduce(Term term)
    {
        if (!done.TryGetValue(term, out var result))
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            done[term] = result = term switch
            {
                { Op: Op.Apply, Arguments.Count: 0, Symbol: { IsUnspecified: false } symbol } => Lookup(symbol) ?? term,
                { Op: Op.If } when Reduce(term.Arguments[0]) is { IsConstant: true } condition => Reduce(term.Arguments[condition.IsTrue ? 1 : 2]),
                { Bound.Count: > 0 } => term,
                _ => term.With([.. term.Arguments.Select(Reduce)]),
            };
        }

        return result;
    }

    // A symbol that the model leaves out did not matter to the solver, so it gets the plainest value.
    private Term? Lookup(Symbol symbol)
    {
        var value = model.TryGetValue(symbol, out var given) ? given
            : symbol.Range.Contains(Interval.Exactly(0)) ? 0
            : symbol.Range.Min ?? symbol.Range.Max!.Value;
        return symbol.Result == Sort.Bool ? !value.IsZero : symbol.Range.Contains(Interval.Exactly(value)) ? Term.Of(value) : null;
    }
}
