using System.Numerics;

namespace Joinery.Runtime;

/// <summary>The bytes of a counter's total. One of decimals is in their smallest unit, so it leaves out its last zeros.</summary>
internal readonly struct TotalBytes(bool isDecimal) : IItemBytes<Total>
{
    private const int OtherOrigin = 2;
    private const int MostZeros = 31;
    private const int MostBytes = 32;

    private static readonly BigInteger[] Powers = [.. Enumerable.Range(0, MostZeros + 1).Select(zeros => BigInteger.Pow(10, zeros))];

    public bool IsNews(Total item, Since since) => since.Lacks(item.Commit);

    public bool IsDefault(Total item) => item.Commit.IsDefault;

    public int Compare(Total a, Total b) => Total.CompareOwners(a, b);

    public void Encode(Total item, int more, StateWriter output)
    {
        var isOwn = item.Origin.Is(output.Origin) || item.Commit.IsDefault;
        output.Stamp(item.Commit, more | (isOwn ? 0 : OtherOrigin), 2);
        if (!isOwn)
        {
            output.Stamp(item.Origin);
        }

        var digits = item.Amount;
        if (isDecimal)
        {
            var zeros = 0;
            for (var step = (MostZeros + 1) / 2; step > 0; step /= 2)
            {
                var (quotient, remainder) = BigInteger.DivRem(digits, Powers[step]);
                (digits, zeros) = remainder.IsZero ? (quotient, zeros + step) : (digits, zeros);
            }

            output.Count(zeros);
        }

        output.Big(digits);
    }

    public Total Decode(StateReader input, out int flags)
    {
        var commit = input.Stamp(2, out flags, mayBeDefault: true);
        var origin = commit.IsDefault ? Commit.First : (flags & OtherOrigin) == 0 ? input.Origin : input.Stamp();
        var amount = isDecimal ? Powers[input.Unsigned(MostZeros)] * input.Big(MostBytes) : input.Big(MostBytes);
        ByteReader.Require(amount.GetBitLength() < MostBytes * 8, "a counter is outside its range");
        return new(origin, commit, amount);
    }
}
