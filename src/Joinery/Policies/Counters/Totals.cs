using System.Numerics;

namespace Joinery.Runtime;

/// <summary>What each replica has added to a counter. Unbounded, so that no merge can overflow.</summary>
/// <remarks>A default that was added to stays as one total, so that it counts once. The initial value has the same owner, and replaces it.</remarks>
internal readonly struct Totals
{
    private const long TooLarge = long.MinValue;

    // The totals in order or, while there is only the one that started the counter and it is small, its commit.
    private readonly object? _held;
    private readonly long _sum;

    private Totals(Commit start, long amount) => (_held, _sum) = (start, amount);

    private Totals(PerReplica<Total> totals)
    {
        var sum = SumOf(totals.Items);
        _sum = sum > TooLarge && sum <= long.MaxValue ? (long)sum : TooLarge;
        _held = totals.Items is [var only] && only.Commit.Is(only.Origin) && _sum != TooLarge ? only.Commit : totals.Items;
    }

    public BigInteger Sum => _sum == TooLarge ? SumOf(All.Items) : _sum;

    /// <summary>The sum, unless only <see cref="Sum"/> can give it.</summary>
    public long? SmallSum => _sum == TooLarge ? null : _sum;

    private PerReplica<Total> All => _held is Commit start ? new([new(start, start, _sum)]) : new((Total[])_held!);

    private bool IsDefault => _held is Total[] and [{ Commit.IsDefault: true }];

    public static Totals Decode(StateReader input, bool isDecimal)
    {
        var bytes = new TotalBytes(isDecimal);
        var first = bytes.Decode(input, out var flags);
        return ItemBytes.IsLast(flags) && first.Commit.Is(first.Origin) && first.Amount.GetBitLength() < 63
            ? new(first.Commit, (long)first.Amount)
            : new(new(ItemBytes.DecodeRest(bytes, first, flags, input)));
    }

    public bool Encode(StateWriter output, bool isDecimal) =>
        ItemBytes.Encode(_held is Commit start ? [new(start, start, _sum)] : (ReadOnlySpan<Total>)(Total[]?)_held, new TotalBytes(isDecimal), output);

    public void Dump(StateJson json, Func<BigInteger, IFormattable> show) => json.List("totals", All.Items, total =>
    {
        json.Commit("commit", total.Commit);
        json.Number("amount", show(total.Amount));
    });

    /// <inheritdoc cref="WithSum(BigInteger, Writer)"/>
    public Totals WithSum(long sum, Writer writer) =>
        _held is null && writer.Commit.Is(writer.Origin) && sum != TooLarge ? new(writer.Commit, sum) : WithSum(new BigInteger(sum), writer);

    /// <summary>Changes the writer's total so that the sum is <paramref name="sum"/>.</summary>
    public Totals WithSum(BigInteger sum, Writer writer)
    {
        var (totals, own) = (All, new Total(writer.Origin, writer.Commit, sum));
        var others = Sum - (totals.IndexOf(own) is >= 0 and var at ? totals.Items[at].Amount : 0);
        return new((IsDefault && Sum.IsZero ? default : totals).With(own with { Amount = sum - others }));
    }

    public Totals Merge(Totals other) => IsSame(other) || other.IsDefault ? this : IsDefault ? other : new(All.Merge(other.All));

    public bool IsAtMost(Totals other) => IsSame(other) || IsDefault || All.IsAtMost(other.All);

    private static BigInteger SumOf(Total[] totals)
    {
        var sum = BigInteger.Zero;
        foreach (var total in totals)
        {
            sum += total.Amount;
        }

        return sum;
    }

    private bool IsSame(Totals other) => _sum == other._sum && (_held == other._held || (_held is Commit start && start.Is(other._held as Commit)));
}
