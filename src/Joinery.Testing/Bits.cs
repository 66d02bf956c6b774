using System.Numerics;

namespace Joinery.Testing;

/// <summary>A set of numbers below 64.</summary>
internal readonly record struct Bits(ulong Word)
{
    public const int Capacity = 64;

    public static Bits None => default;

    public int Count => BitOperations.PopCount(Word);

    public bool IsEmpty => Word == 0;

    public int Lowest => BitOperations.TrailingZeroCount(Word);

    public static Bits operator |(Bits a, Bits b) => new(a.Word | b.Word);

    public static Bits operator &(Bits a, Bits b) => new(a.Word & b.Word);

    public static Bits operator -(Bits a, Bits b) => new(a.Word & ~b.Word);

    public static Bits Of(IEnumerable<int> numbers) => numbers.Aggregate(None, (bits, number) => bits.With(number));

    public bool Has(int number) => (Word & (1UL << number)) != 0;

    public bool Includes(Bits other) => (other.Word & ~Word) == 0;

    public Bits With(int number) => new(Word | (1UL << number));

    public Bits Without(int number) => new(Word & ~(1UL << number));

    public IEnumerable<int> Items()
    {
        for (var rest = this; !rest.IsEmpty; rest = rest.Without(rest.Lowest))
        {
            yield return rest.Lowest;
        }
    }
}
