using System.Buffers.Binary;
using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Joinery.Runtime;

/// <summary>Rules for a floating-point number, whose form is the sign of zero. Every NaN is the same, and below all numbers.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1000", Justification = "Only generated code calls it.")]
public readonly struct FloatRules<T> : IValueRules<T>
    where T : IFloatingPointIeee754<T>
{
    /// <inheritdoc/>
    public static ValueSchema Schema => new(typeof(T) == typeof(double) ? ValueKind.Double : typeof(T) == typeof(float) ? ValueKind.Single : ValueKind.Half);

    /// <inheritdoc/>
    public static bool Same(T a, T b) => Compare(a, b) == 0 && CompareForm(a, b) == 0;

    /// <inheritdoc/>
    public static int Compare(T a, T b) => a.CompareTo(b);

    /// <inheritdoc/>
    public static int CompareForm(T a, T b) => T.IsZero(a) && T.IsZero(b) ? T.IsNegative(b).CompareTo(T.IsNegative(a)) : 0;

    /// <inheritdoc/>
    public static string Canonical(T value) => T.IsZero(value) ? "0" : CanonicalText.Format(value, "R");

    /// <inheritdoc/>
    public static void Validate(T value, string member)
    {
    }

    /// <inheritdoc/>
    public static void Encode(T value, ByteWriter output)
    {
        var bytes = output.Take(Unsafe.SizeOf<T>());
        if (T.IsNaN(value))
        {
            // Processors make different NaNs, so all are written as the one with every bit set.
            bytes.Fill(byte.MaxValue);
        }
        else if (typeof(T) == typeof(double))
        {
            BinaryPrimitives.WriteDoubleLittleEndian(bytes, double.CreateTruncating(value));
        }
        else if (typeof(T) == typeof(float))
        {
            BinaryPrimitives.WriteSingleLittleEndian(bytes, float.CreateTruncating(value));
        }
        else
        {
            BinaryPrimitives.WriteHalfLittleEndian(bytes, Half.CreateTruncating(value));
        }
    }

    /// <inheritdoc/>
    public static T Decode(ByteReader input)
    {
        var bytes = input.Take(Unsafe.SizeOf<T>());
        var value = typeof(T) == typeof(double) ? T.CreateTruncating(BinaryPrimitives.ReadDoubleLittleEndian(bytes))
            : typeof(T) == typeof(float) ? T.CreateTruncating(BinaryPrimitives.ReadSingleLittleEndian(bytes))
            : T.CreateTruncating(BinaryPrimitives.ReadHalfLittleEndian(bytes));
        return T.IsNaN(value) ? T.NaN : value;
    }
}
