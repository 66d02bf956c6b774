using System.Numerics;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Analyzer.Translation;

/// <summary>
/// What can be said of a string from its identity. Every real string has the negative identity that spells it, so a
/// proof covers them all whatever is said of positive ones. Those are one lower-case letter, as a counterexample shows them.
/// </summary>
internal static class Strings
{
    private const int LongestComparedExactly = 256;
    private const int LongestRanked = 16;

    private static readonly Symbol LengthOf = new("#length", Sort.Number, new(1, int.MaxValue), IsUnspecified: true)
    {
        Compute = static identity => Spell(identity[0]) is { } text ? Math.Max(text.Length, 1) : null,
    };

    private static readonly Symbol IsBlank = new("#blank", Sort.Bool, IsUnspecified: true)
    {
        Compute = static identity => Spell(identity[0]) is { } text ? (string.IsNullOrWhiteSpace(text) ? 1 : 0) : null,
    };

    // The gaps between the ranks of short strings leave room for any longer strings that a state can hold.
    private static readonly Symbol RankOf = new("#ordinal rank", Sort.Number, new(0, null), IsUnspecified: true)
    {
        Compute = static identity => Spell(identity[0]) is { Length: <= LongestRanked } text
            ? Enumerable.Range(0, LongestRanked).Aggregate(BigInteger.Zero, (rank, i) => (rank << 17) + (i < text.Length ? text[i] + 1 : 0)) << 64
            : null,
    };

    private static BigInteger Empty => Texts.Encode(string.Empty);

    public static Term IsNullOrEmpty(Term text) => text.Is(Texts.Null) | text.Is(Empty);

    public static Term IsNullOrWhiteSpace(Term text) => IsNullOrEmpty(text) | ((text < 0) & Term.Apply(IsBlank, text));

    /// <summary>Meaningless for null.</summary>
    public static Term Length(Term text) => Term.If(text.Is(Empty), 0, Term.Apply(LengthOf, text));

    /// <summary>Compares a length with a constant exactly, as longer strings have lower identities. Null for any other comparison.</summary>
    public static Term? LengthAtMost(Term left, Term right) =>
        Measured(left) is { } text && right.IsConstant ? HasAtMost(text, right.Number)
        : Measured(right) is { } other && left.IsConstant && HasAtMost(other, left.Number - 1) is { } shorter ? !shorter
        : null;

    /// <summary>Ordinal order, with null first.</summary>
    public static Term Precedes(Term left, Term right) =>
        !right.Is(Texts.Null) & (left.Is(Texts.Null) | Term.Precedes([Term.Apply(RankOf, left), left], [Term.Apply(RankOf, right), right]));

    private static Term? Measured(Term length) =>
        length is { Op: Op.If, Arguments: [_, _, { Arguments: [var text] } known] } && known.Symbol == LengthOf && length.Equals(Length(text)) ? text : null;

    private static Term? HasAtMost(Term text, BigInteger length) =>
        length.Sign < 0 ? Term.False
        : length.IsZero ? text.Is(Empty)
        : length <= LongestComparedExactly ? text > Texts.Encode(new string('\0', (int)length + 1))
        : null;

    private static string? Spell(BigInteger identity) => identity.Sign > 0 ? ((char)('a' + (int)((identity - 1) % 26))).ToString() : identity.IsZero ? null : Texts.Decode(identity);
}
