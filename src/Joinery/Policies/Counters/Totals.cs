using System.Numerics;

namespace Joinery.Runtime;

/// <summary>What each replica has added to a counter. Unbounded, so that no merge can overflow.</summary>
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

        return new(_totals.With(own with { Amount = sum }));
    }

    public Totals Merge(Totals other) => new(_totals.Merge(other._totals));

    public bool IsAtMost(Totals other) => _totals.IsAtMost(other._totals);

    // The origin keeps apart what one replica adds to two inserts of a key that are merged later.
    private readonly record struct Total(Commit Origin, Commit Commit, BigInteger Amount) : IReplicaSlot<Total>
    {
        public static int CompareOwners(Total a, Total b) =>
            Commit.Compare(a.Origin, b.Origin) is var order and not 0 ? order : Commit.CompareOwners(a.Commit, b.Commit);

        public static Total Merge(Total mine, Total theirs) => IsAtMost(theirs, mine) ? mine : theirs;

        public static bool IsAtMost(Total mine, Total theirs) => Commit.IsAtMost(mine.Commit, theirs.Commit);
    }
}
