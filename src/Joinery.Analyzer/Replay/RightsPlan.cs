using System.Numerics;
using Joinery.Prover.Search;

namespace Joinery.Analyzer.Replay;

/// <summary>
/// The gifts that let each step of a run afford its move. A step can only be paid by the founder and by steps
/// that it has seen, or the gift would change what is concurrent, so this is a maximum flow.
/// </summary>
internal sealed class RightsPlan
{
    /// <summary>Stands for the initial value among the steps.</summary>
    public const int Founder = -1;

    private readonly List<SortedSet<int>> pasts = [];
    private readonly Dictionary<(Bound Bound, int Step), BigInteger> spare = [];
    private readonly Dictionary<(Bound Bound, int From, int To), BigInteger> gifts = [];

    public RightsPlan(Run run, Bounds bounds)
    {
        bounds.Distances(run.Initial).ToList().ForEach(start => spare[(start.Key, Founder)] = start.Value);
        foreach (var step in run.Steps)
        {
            var index = pasts.Count;
            var parents = step.Merged.Concat(Enumerable.Range(0, index).Where(earlier => run.Steps[earlier].Replica == step.Replica));
            pasts.Add([Founder, .. parents.SelectMany(parent => pasts[parent].Append(parent))]);
            var before = bounds.Distances(step.Before);
            foreach (var after in bounds.Distances(step.Asked))
            {
                var made = after.Value - Amount(before, after.Key);
                spare[(after.Key, index)] = BigInteger.Max(made, 0);
                while (made < 0 && Pay(after.Key, index, -made, [index]) is { Sign: > 0 } paid)
                {
                    made += paid;
                }
            }
        }
    }

    /// <summary>What a step's replica gives right after its commit, and for which later step.</summary>
    public IEnumerable<(Bound Bound, int To, BigInteger Amount)> GiftsAfter(int step) =>
        gifts.Where(gift => gift.Key.From == step && gift.Value > 0).Select(gift => (gift.Key.Bound, gift.Key.To, gift.Value));

    private static BigInteger Amount<TKey>(Dictionary<TKey, BigInteger> amounts, TKey key) => amounts.TryGetValue(key, out var amount) ? amount : 0;

    // The latest steps pay first, since an insert voids the rights from before its row's delete.
    private BigInteger Pay(Bound bound, int step, BigInteger wanted, HashSet<int> visited)
    {
        foreach (var payer in pasts[step].Reverse())
        {
            var paid = BigInteger.Min(wanted, Amount(spare, (bound, payer)));
            spare[(bound, payer)] = Amount(spare, (bound, payer)) - paid;
            foreach (var gift in gifts.Keys.Where(gift => gift.Bound == bound && gift.From == payer).ToList())
            {
                if (paid.IsZero && gifts[gift] > 0 && visited.Add(gift.To))
                {
                    paid = Pay(bound, gift.To, BigInteger.Min(wanted, gifts[gift]), visited);
                    gifts[gift] -= paid;
                }
            }

            if (paid > 0)
            {
                gifts[(bound, payer, step)] = Amount(gifts, (bound, payer, step)) + paid;
                return paid;
            }
        }

        return 0;
    }
}
