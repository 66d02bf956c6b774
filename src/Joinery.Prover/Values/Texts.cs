using System.Numerics;

namespace Joinery.Prover.Values;

/// <summary>Strings as numbers: 0 is null, a negative number spells a literal, and a positive one is some other string.</summary>
public static class Texts
{
    private const int Radix = char.MaxValue + 2;

    public static BigInteger Null => 0;

    public static BigInteger Encode(string? text) =>
        text is null ? Null : -1 - text.Aggregate(BigInteger.Zero, (code, letter) => (code * Radix) + letter + 1);

    /// <summary>The literal that a number spells, if it spells one.</summary>
    public static string? Decode(BigInteger number)
    {
        var letters = new Stack<char>();
        for (var code = -1 - number; !code.IsZero; code /= Radix)
        {
            if (code.Sign < 0 || (code % Radix).IsZero)
            {
                return null;
            }

            letters.Push((char)((int)(code % Radix) - 1));
        }

        return new([.. letters]);
    }
}
