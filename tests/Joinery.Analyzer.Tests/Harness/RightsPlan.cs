using Joinery.Prover.Search;
using Joinery.Prover.Values;

namespace Joinery.Analyzer.Tests.Harness;

/// <summary>
/// The gifts that let each step of a run afford its move. A step can only be paid by the founder and by steps
/// that it has seen, or the gift would change what is concurrent, so this is a maximum flow.
/// </summary>
internal sealed class RightsPlan
{
    /// <summary>Stands for the initial value among the steps.</summary>
    public const int Founder = -1;

    private readonly List<SortedSet<int>> pasts = [];
    private readonly Dictionary<(Bound Bound, int Step), decimal> spare = [];
    private readonly Dictionary<(Bound Bound, int From, int To), decimal> gifts = [];

    public RightsPlan(Run run, Func<Value, object> real)
    {
        RealEscrow.Distances(real(run.Initial)).ToList().ForEach(start => spare[(start.Key, Founder)] = start.Value);
        foreach (var (index, step) in run.Steps.Index())
        {
            var parents = step.Merged.Concat(Enumerable.Range(0, index).Where(earlier => run.Steps[earlier].Replica == step.Replica));
            pasts.Add([Founder, .. parents.SelectMany(parent => pasts[parent].Append(parent))]);
            var before = RealEscrow.Distances(real(step.Before));
            foreach (var (bound, distance) in RealEscrow.Distances(real(step.Asked)))
            {
                var made = distance - before.GetValueOrDefault(bound);
                spare[(bound, index)] = Math.Max(made, 0);
                while (made < 0 && Pay(bound, index, -made, [index]) is > 0 and var paid)
                {
                    made += paid;
                }
            }
        }
    }

    /// <summary>What a step's replica gives right after its commit, and for which later step.</summary>
    public IEnumerable<(Bound Bound, int To, long Amount)> GiftsAfter(int step) =>
        gifts.Where(gift => gift.Key.From == step && gift.Value > 0).Select(gift => (gift.Key.Bound, gift.Key.To, (long)gift.Value));

    // The latest steps pay first, since an insert voids the rights from before its row's delete.
    private decimal Pay(Bound bound, int step, decimal wanted, HashSet<int> visited)
    {
        foreach (var payer in pasts[step].Reverse())
        {
            var paid = Math.Min(wanted, spare.GetValueOrDefault((bound, payer)));
            spare[(bound, payer)] = spare.GetValueOrDefault((bound, payer)) - paid;
            foreach (var gift in gifts.Keys.Where(gift => gift.Bound == bound && gift.From == payer).ToList())
            {
                if (paid == 0 && gifts[gift] > 0 && visited.Add(gift.To))
                {
                    paid = Pay(bound, gift.To, Math.Min(wanted, gifts[gift]), visited);
                    gifts[gift] -= paid;
                }
            }

            if (paid > 0)
            {
                gifts[(bound, payer, step)] = gifts.GetValueOrDefault((bound, payer, step)) + paid;
                return paid;
            }
        }

        return 0;
    }
}
