using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>How values of one type are compared, which of them can be stored, and their bytes.</summary>
/// <remarks>The rules of a value that is only an operation's argument leave out the bytes.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IValueRules<T>
{
    /// <summary>The type, as bytes describe it.</summary>
    static virtual ValueSchema Schema => throw new NotSupportedException();

    /// <summary>The default of a member that declares none: zero, null, or empty where null cannot be stored.</summary>
    static virtual T Zero => default!;

    /// <summary>Whether no program could tell two values apart.</summary>
    static abstract bool Same(T a, T b);

    /// <summary>A total order that is the same in every culture, with null first. Zero exactly for equal values; collections are equal by content.</summary>
    static abstract int Compare(T a, T b);

    /// <summary>Orders equal values that are not the same, such as 1.0m and 1.00m.</summary>
    static abstract int CompareForm(T a, T b);

    /// <summary>The value as it appears in the name of a lock. Two values have one text exactly when they are equal.</summary>
    static abstract string Canonical(T value);

    /// <summary>Refuses a value that cannot be stored.</summary>
    static abstract void Validate(T value, string member);

    /// <summary>Writes a valid value. Two values have the same bytes exactly when they are the same.</summary>
    static virtual void Encode(T value, ByteWriter output) => throw new NotSupportedException();

    /// <summary>Reads a value, which is valid whatever the bytes.</summary>
    static virtual T Decode(ByteReader input) => throw new NotSupportedException();
}
