using Joinery.Prover.Policies;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Proofs;

/// <summary>A sum, and the term that stands for it.</summary>
internal sealed record Total(Term Value, Term Binder)
{
    public string? Label => Binder.Label;

    public int Arity => Binder.Bound.Count;

    public IEnumerable<Term[]> Hints => Enumerable.Range(0, (Binder.Arguments.Count - 1) / Arity).Select(hint => Binder.Arguments.Skip(1 + (hint * Arity)).Take(Arity).ToArray());

    public Term At(Term[] point) => Binder.At(point)[0];
}

/// <summary>Instances of one truth about finite sums: what holds term by term holds of the totals.</summary>
internal static class SumLemmas
{
    private const int MostCompared = 10;
    private const int MostCombined = 5;

    public static IEnumerable<Term> Among(IReadOnlyList<Total> sums, bool thorough)
    {
        var lemmas = sums.Select(sum => sum.Value.IsWithin(sum.Binder.Range) & (sum.Binder.Arguments[0].Range.Min >= 0 ? sum.Value >= 0 : true)).ToList();
        foreach (var alike in sums.GroupBy(sum => (sum.Arity, sum.Binder.FreeVariables.Count)))
        {
            foreach (var quantity in alike.Where(sum => thorough || !sum.Label!.StartsWith(CounterPolicy.Label, StringComparison.Ordinal)).GroupBy(sum => sum.Label).Select(group => group.ToList()))
            {
                var pairs = Pairs(quantity.Take(MostCompared).ToList()).ToList();
                var hasHints = quantity.Any(sum => sum.Hints.Any());
                lemmas.AddRange(hasHints ? pairs.Select(pair => ApartAtHints(pair.Left, pair.Right)) : []);
                lemmas.AddRange(hasHints && !thorough ? [] : pairs.SelectMany(pair => Ordered([pair.Left], [pair.Right])));
                lemmas.AddRange(Pairs(quantity.Count <= MostCombined && (thorough || !hasHints) ? pairs : []).Where(both => !Overlap(both.Left, both.Right))
                    .SelectMany(both => Ordered([both.Left.Left, both.Left.Right], [both.Right.Left, both.Right.Right])));
            }

            if (thorough)
            {
                lemmas.AddRange(alike.SelectMany(Signs));
                lemmas.AddRange(Pairs(alike.Take(MostCompared).ToList()).Where(pair => pair.Left.Label != pair.Right.Label)
                    .SelectMany(pair => Ordered([pair.Left], [pair.Right]).Concat(Ordered([pair.Left, pair.Right], []))));
            }
        }

        return lemmas;
    }

    // Sums that agree outside a few points differ by what they hold there.
    private static Term ApartAtHints(Total left, Total right)
    {
        var hints = left.Hints.Concat(right.Hints).Aggregate(Domain.Empty(left.Arity), (all, hint) => all.Union(Domain.Of(hint)));
        return Term.Forall(left.Arity, point => hints.Any(hint => Term.AllEqual(hint, point)) | left.At(point).Is(right.At(point)))
            .Implies((left.Value - right.Value).Is(hints.Sum(string.Empty, hint => left.At(hint) - right.At(hint))));
    }

    private static IEnumerable<Term> Signs(Total sum) =>
    [
        Term.Forall(sum.Arity, point => sum.At(point) >= 0).Implies((sum.Value >= 0) & Term.Forall(sum.Arity, point => sum.At(point) <= sum.Value)),
        Term.Forall(sum.Arity, point => sum.At(point) <= 0).Implies((sum.Value <= 0) & Term.Forall(sum.Arity, point => sum.At(point) >= sum.Value)),
    ];

    private static IEnumerable<Term> Ordered(Total[] left, Total[] right)
    {
        var arity = left[0].Arity;
        Term AtMost(Total[] lower, Total[] upper) => Term
            .Forall(arity, point => Term.Total(lower.Select(sum => sum.At(point))) <= Term.Total(upper.Select(sum => sum.At(point))))
            .Implies(Term.Total(lower.Select(sum => sum.Value)) <= Term.Total(upper.Select(sum => sum.Value)));
        return [AtMost(left, right), AtMost(right, left)];
    }

    private static bool Overlap((Total Left, Total Right) a, (Total Left, Total Right) b) =>
        a.Left == b.Left || a.Left == b.Right || a.Right == b.Left || a.Right == b.Right;

    private static IEnumerable<(T Left, T Right)> Pairs<T>(List<T> items) =>
        items.SelectMany((left, i) => items.Skip(i + 1).Select(right => (left, right)));
}
