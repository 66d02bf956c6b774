using System.Numerics;

namespace Joinery.Runtime;

/// <summary>A sum of decimals. No partial sum rounds if their magnitudes together fit in 96 bits at the largest scale, which is then the sum's.</summary>
internal sealed class DecimalTally : Tally<decimal>
{
    private readonly SortedList<byte, (int Count, Int128 Units, Int128 Magnitude)> _byScale = [];

    public override bool IsExact => Total(static part => part.Magnitude).GetBitLength() <= 96;

    public override object Result
    {
        get
        {
            var units = Total(static part => part.Units);
            var bits = (UInt128)BigInteger.Abs(units);
            return new decimal((int)(uint)bits, (int)(uint)(bits >> 32), (int)(uint)(bits >> 64), units.Sign < 0, Scale);
        }
    }

    private byte Scale => _byScale.Count == 0 ? (byte)0 : _byScale.GetKeyAtIndex(_byScale.Count - 1);

    public override void Add(decimal value, int times)
    {
        Span<int> bits = stackalloc int[4];
        decimal.GetBits(value, bits);
        var magnitude = new Int128((uint)bits[2], ((ulong)(uint)bits[1] << 32) | (uint)bits[0]) * times;
        var part = _byScale.GetValueOrDefault(value.Scale);
        _byScale[value.Scale] = (part.Count + times, part.Units + (value < 0 ? -magnitude : magnitude), part.Magnitude + magnitude);
        if (part.Count + times == 0)
        {
            _byScale.Remove(value.Scale);
        }
    }

    private BigInteger Total(Func<(int Count, Int128 Units, Int128 Magnitude), Int128> amount) =>
        _byScale.Aggregate(BigInteger.Zero, (total, part) => total + ((BigInteger)amount(part.Value) * BigInteger.Pow(10, Scale - part.Key)));
}
