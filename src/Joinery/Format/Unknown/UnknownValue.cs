using System.Runtime.CompilerServices;

namespace Joinery.Runtime;

/// <summary>A value of a type that only the bytes describe. It is ordered as the version that knows the type orders it.</summary>
internal abstract class UnknownValue
{
    /// <summary>The value as .NET has it.</summary>
    public abstract object Content { get; }

    public static UnknownValue? OfText(string? text) => text is null ? null : new Scalar<string?, StringRules>(text);

    public static string? TextOf(object? value) => ((Scalar<string?, StringRules>?)value)?.Value;

    public abstract int Compare(UnknownValue other);

    public abstract int CompareForm(UnknownValue other);

    public abstract string Canonical();

    public abstract void Encode(ValueSchema type, ByteWriter output);

    public sealed override string ToString() => Canonical();

    public sealed class Scalar<T, TRules>(T value) : UnknownValue
        where TRules : IValueRules<T>
    {
        public T Value { get; } = value;

        public override object Content => Value!;

        public override int Compare(UnknownValue other) => TRules.Compare(Value, ((Scalar<T, TRules>)other).Value);

        public override int CompareForm(UnknownValue other) => TRules.CompareForm(Value, ((Scalar<T, TRules>)other).Value);

        public override string Canonical() => TRules.Canonical(Value);

        public override void Encode(ValueSchema type, ByteWriter output) => TRules.Encode(Value, output);
    }

    /// <summary>The parts of a record, or the items of a collection.</summary>
    public class Composite(UnknownValue?[] items) : UnknownValue
    {
        public UnknownValue?[] Items { get; } = items;

        public override object Content => Items;

        public override int Compare(UnknownValue other) => Values<UnknownValue?, UnknownRules>.CompareItems(Items, ((Composite)other).Items, UnknownRules.Compare);

        public override int CompareForm(UnknownValue other) => Values<UnknownValue?, UnknownRules>.CompareItems(Items, ((Composite)other).Items, UnknownRules.CompareForm);

        public override string Canonical() => Values<UnknownValue?, UnknownRules>.CanonicalItems(Items);

        public override void Encode(ValueSchema type, ByteWriter output)
        {
            var isCollection = type.Kind < ValueKind.Tuple;
            if (isCollection || Items.Length == 0)
            {
                output.Count(Items.Length);
            }

            for (var i = 0; i < Items.Length; i++)
            {
                UnknownRules.Encode(Items[i], type.Parts[isCollection ? 0 : i].Type, output);
            }
        }
    }

    /// <summary>A key refuses null in a tuple, which it knows by this interface.</summary>
    public sealed class Tuple(UnknownValue?[] items) : Composite(items), ITuple
    {
        public int Length => Items.Length;

        public object? this[int index] => Items[index];
    }
}
