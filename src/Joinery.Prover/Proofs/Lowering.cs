using System.Globalization;
using Joinery.Prover.Terms;

namespace Joinery.Prover.Proofs;

/// <summary>Replaces sums and best points, which solvers lack, by unknown functions and facts that hold of the real ones.</summary>
internal sealed class Lowering
{
    private readonly Dictionary<Term, Term> lowered = [];
    private readonly Dictionary<Term, Symbol> functions = [];
    private readonly List<Term> parameters = [];
    private readonly List<Term> holes = [];
    private readonly List<Term> facts = [];
    private readonly List<Total> sums = [];

    /// <summary>True of the functions that were brought in so far.</summary>
    public IEnumerable<Term> Facts(bool thorough) => facts.Concat(SumLemmas.Among(sums, thorough).Select(Close)).Where(fact => !fact.IsTrue).Distinct();

    public Term Lower(Term term)
    {
        if (!term.HasSumOrBest)
        {
            return term;
        }

        if (!lowered.TryGetValue(term, out var result))
        {
            lowered[term] = result = term.Bound.Count == 0 ? term.With([.. term.Arguments.Select(Lower)]) : term.Rebind(point => [.. term.At(point).Select(Lower)]);
            lowered[term] = result = term.Op is Op.Sum or Op.Best && result.Op == term.Op ? Replace(result) : result;
        }

        return result;
    }

    private static Term Nth(List<Term> variables, int position)
    {
        variables.AddRange(Term.Placeholders(Math.Max(0, position + 1 - variables.Count)));
        return variables[position];
    }

    private static Term Close(Term fact) =>
        Term.Forall(fact.FreeVariables.Count, point => Term.Substitute([fact], Pair(fact.FreeVariables, point))[0]);

    private static Dictionary<Term, Term> Pair(IEnumerable<Term> from, IEnumerable<Term> to) =>
        from.Zip(to, (key, value) => (key, value)).ToDictionary(pair => pair.key, pair => pair.value);

    // Facts are stated for this use only: at other arguments the function's body need not be finite.
    private Term Replace(Term binder)
    {
        var renaming = Pair(binder.FreeVariables, binder.FreeVariables.Select((_, i) => Nth(parameters, i)));
        var (function, arguments) = Lift(binder);
        var general = Term.Substitute([binder], renaming)[0];
        var generalArguments = Term.Substitute(arguments, renaming);
        if (binder.Op == Op.Sum)
        {
            var total = new Total(Term.Apply(function(0), generalArguments), general);
            sums.AddRange(sums.Any(known => known.Value.Equals(total.Value) && known.Label == total.Label) ? [] : [total]);
        }
        else
        {
            var best = general.At([.. binder.Bound.Select((_, i) => Term.Apply(function(i), generalArguments))]);
            facts.Add(Close(Term.Forall(binder.Bound.Count, point => general.At(point) is var other
                ? other[0].Implies(best[0] & !Term.Precedes([.. best.Skip(1)], [.. other.Skip(1)]))
                : true)));
        }

        return Term.Apply(function((int)binder.Number), arguments);
    }

    // Keys become arguments, so that a sum for every row and the sum for one row are the same function.
    private (Func<int, Symbol> Function, List<Term> Arguments) Lift(Term binder)
    {
        var outer = new HashSet<Term>(binder.FreeVariables);
        var arguments = new List<Term>();
        var done = new Dictionary<(Term, bool), Term>();
        Term Visit(Term term, bool isKey)
        {
            if (term.Sort == Sort.Number && term.FreeVariables.All(outer.Contains) && (isKey || term.FreeVariables.Count > 0))
            {
                arguments.AddRange(arguments.Contains(term) ? [] : [term]);
                return Nth(holes, arguments.IndexOf(term));
            }

            if (term.FreeVariables.Count == 0)
            {
                return term;
            }

            if (!done.TryGetValue((term, isKey), out var result))
            {
                done[(term, isKey)] = result = term.Bound.Count == 0
                    ? term.With([.. term.Arguments.Select(argument => Visit(argument, term.Op is Op.Apply or Op.Equal))])
                    : term.Rebind(point => [.. term.At(point).Select(argument => Visit(argument, false))]);
            }

            return result;
        }

        Term[] Body(Term[] point) => [.. binder.At(point).Take(binder.Op == Op.Sum ? 1 : int.MaxValue).Select(argument => Visit(argument, false))];
        Term[] skeletons = binder.Op == Op.Sum
            ? [Term.Sum(binder.Bound.Count, string.Empty, point => Body(point)[0])]
            : Term.Best(binder.Bound.Count, point => Body(point)[0], point => Body(point).Skip(1));
        return (coordinate => Function(skeletons[coordinate], arguments.Count), arguments);
    }

    private Symbol Function(Term skeleton, int arity)
    {
        var key = Term.Apply(new("#arity", Sort.Number), arity, skeleton);
        return functions.TryGetValue(key, out var symbol) ? symbol
            : functions[key] = new((skeleton.Op == Op.Best ? "#best" : "#sum") + functions.Count.ToString(CultureInfo.InvariantCulture), Sort.Number);
    }
}
