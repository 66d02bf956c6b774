using System.Numerics;
using Joinery.Prover.Terms;

namespace Joinery.Prover.Values;

/// <summary>What the prover knows of a C# type.</summary>
public abstract record Shape;

/// <summary>What a scalar's number means.</summary>
public enum ScalarKind
{
    /// <summary>A Boolean term, not a number.</summary>
    Truth,
    WholeNumber,
    Character,
    Enumeration,

    /// <summary>A decimal times 10^28, which is always whole.</summary>
    Amount,

    /// <summary>A string's identity: see <see cref="Texts"/>.</summary>
    Text,

    /// <summary>A Guid's identity. 0 is the empty one.</summary>
    Identifier,

    /// <summary>A DateOnly's day number.</summary>
    Date,

    /// <summary>A TimeOnly's ticks.</summary>
    TimeOfDay,

    /// <summary>A TimeSpan's ticks.</summary>
    Duration,

    /// <summary>A DateTime's ticks.</summary>
    DateAndTime,

    /// <summary>A DateTimeOffset's UTC ticks.</summary>
    Instant,

    /// <summary>The identity, by Equals, of a value that the prover does not look into.</summary>
    Opaque,
}

/// <param name="Kind">What the number means.</param>
/// <param name="Name">The type's short C# name.</param>
/// <param name="Range">All numbers that the type can hold. For an enum, those of its underlying type.</param>
/// <param name="Names">An enum's named values.</param>
public sealed record ScalarShape(ScalarKind Kind, string Name, Interval Range, IReadOnlyList<(BigInteger Value, string Name)>? Names = null) : Shape
{
    public static BigInteger AmountUnit { get; } = BigInteger.Pow(10, 28);

    public static ScalarShape Bool { get; } = new(ScalarKind.Truth, "bool", Interval.Any);

    public static ScalarShape Signed32 { get; } = new(ScalarKind.WholeNumber, "int", new(int.MinValue, int.MaxValue));

    public static ScalarShape Signed64 { get; } = new(ScalarKind.WholeNumber, "long", new(long.MinValue, long.MaxValue));

    public static ScalarShape Amount { get; } = new(ScalarKind.Amount, "decimal", new((BigInteger)decimal.MinValue * AmountUnit, (BigInteger)decimal.MaxValue * AmountUnit));

    /// <summary>Whether equal values can differ visibly, as 1.0m and 1.00m do.</summary>
    public bool HasForms => Kind is ScalarKind.Amount or ScalarKind.DateAndTime or ScalarKind.Instant or ScalarKind.Opaque;

    /// <summary>For a string: its annotation allows null. Proofs allow null in any string, and counterexamples prefer it only in these.</summary>
    public bool ExpectsNull { get; init; }
}

public sealed record Field(string Name, Shape Shape);

/// <summary>A record, struct or tuple. A tuple's name is empty.</summary>
public sealed record RecordShape(string Name, IReadOnlyList<Field> Fields) : Shape
{
    /// <summary>The position of a field, or -1.</summary>
    public int IndexOf(string name) => Fields.Select(field => field.Name).ToList().IndexOf(name);
}

/// <summary>A nullable value type, or a reference type other than string that may be null.</summary>
public sealed record OptionalShape(Shape Inner) : Shape;

// Elements of sets and siblings, and keys, hold no collections: such a type is opaque there.
public sealed record SetShape(Shape Element) : Shape;

public sealed record MapShape(Shape Key, Shape Item) : Shape;

public sealed record ListShape(Shape Element) : Shape;

public sealed record SiblingsShape(Shape Element) : Shape;

public sealed record RecentShape(Shape Element) : Shape;

/// <param name="Key">The key type.</param>
/// <param name="Row">The row type.</param>
/// <param name="KeyFields">The positions of the key's parts in the row.</param>
public sealed record TableShape(Shape Key, RecordShape Row, IReadOnlyList<int> KeyFields) : Shape;
