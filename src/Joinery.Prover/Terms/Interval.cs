using System.Numerics;

namespace Joinery.Prover.Terms;

/// <summary>Bounds that a number keeps in every model. A null end is open.</summary>
public readonly record struct Interval(BigInteger? Min, BigInteger? Max)
{
    public static Interval Any => default;

    public static Interval Exactly(BigInteger value) => new(value, value);

    public bool Contains(Interval inner) => (Min is null || inner.Min >= Min) && (Max is null || inner.Max <= Max);

    internal Interval Hull(Interval other) => new(
        Min is { } a && other.Min is { } b ? BigInteger.Min(a, b) : null,
        Max is { } c && other.Max is { } d ? BigInteger.Max(c, d) : null);

    internal Interval Plus(Interval other) => new(Min + other.Min, Max + other.Max);

    internal Interval Times(Interval other)
    {
        if (this is not ({ } a, { } b) || other is not ({ } c, { } d))
        {
            return Any;
        }

        BigInteger[] corners = [a * c, a * d, b * c, b * d];
        return new(corners.Min(), corners.Max());
    }

    /// <summary>The smallest two's complement range around this one, which bit operators cannot leave.</summary>
    internal Interval WholeBits()
    {
        if (this is not ({ } min, { } max))
        {
            return Any;
        }

        var limit = BigInteger.One;
        while (max >= limit || min < -limit)
        {
            limit <<= 1;
        }

        return new(min.Sign < 0 ? -limit : 0, limit - 1);
    }
}
