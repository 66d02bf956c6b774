using System.Numerics;

namespace Joinery.Runtime;

/// <summary>What each replica has added to a counter. Unbounded, so that no merge can overflow.</summary>
/// <remarks>A default that was added to stays as one total, so that it counts once. The initial value has the same owner, and replaces it.</remarks>
internal readonly struct Totals
{
    private readonly PerReplica<Total> _totals;

    private Totals(PerReplica<Total> totals) => _totals = totals;

    public BigInteger Sum
    {
        get
        {
            var sum = BigInteger.Zero;
            foreach (var total in _totals.Items)
            {
                sum += total.Amount;
            }

            return sum;
        }
    }

    private bool IsDefault => _totals.Items is [{ Commit.IsDefault: true }];

    public static Totals Decode(StateReader input, bool isDecimal) => new(new(ItemBytes.Decode<Total, TotalBytes>(new(isDecimal), input)));

    public bool Encode(StateWriter output, bool isDecimal) => ItemBytes.Encode(_totals.Items, new TotalBytes(isDecimal), output);

    public void Dump(StateJson json, Func<BigInteger, IFormattable> show) => json.List("totals", _totals.Items, total =>
    {
        json.Commit("commit", total.Commit);
        json.Number("amount", show(total.Amount));
    });

    /// <summary>Changes the writer's total so that the sum is <paramref name="sum"/>.</summary>
    public Totals WithSum(BigInteger sum, Writer writer)
    {
        var own = new Total(writer.Origin, writer.Commit, sum);
        foreach (var total in _totals.Items)
        {
            if (Total.CompareOwners(total, own) != 0)
            {
                sum -= total.Amount;
            }
        }

        return new((IsDefault && Sum.IsZero ? default : _totals).With(own with { Amount = sum }));
    }

    public Totals Merge(Totals other) => other.IsDefault ? this : IsDefault ? other : new(_totals.Merge(other._totals));

    public bool IsAtMost(Totals other) => IsDefault || _totals.IsAtMost(other._totals);
}
