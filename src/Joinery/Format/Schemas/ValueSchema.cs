using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>The type of a value, as bytes describe it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ValueSchema
{
    internal ValueSchema(ValueKind kind, params (string Name, ValueSchema Type)[] parts) => (Kind, Parts) = (kind, parts);

    internal ValueSchema(ValueKind kind, ValueSchema element)
        : this(kind, ("", element))
    {
    }

    /// <summary>A string in a key, which is never null.</summary>
    public static ValueSchema KeyString { get; } = new(ValueKind.KeyString);

    internal ValueKind Kind { get; }

    internal (string Name, ValueSchema Type)[] Parts { get; }

    internal ValueSchema Element => Parts[0].Type;

    /// <summary>A tuple. Its parts have names if they are the members of a key or group.</summary>
    public static ValueSchema Tuple(params (string Name, ValueSchema Type)[] parts) => new(ValueKind.Tuple, parts);

    /// <summary>A plain record or a lattice.</summary>
    public static ValueSchema Record(params (string Name, ValueSchema Type)[] parts) => new(ValueKind.Record, parts);

    /// <inheritdoc/>
    public override string ToString() =>
        Kind < ValueKind.Enum ? Kind.ToString()
        : Kind < ValueKind.Tuple ? $"{Kind}<{Element}>"
        : $"{Kind}({string.Join(", ", Parts.Select(part => $"{part.Type} {part.Name}".TrimEnd()))})";

    internal static ValueSchema Decode(ByteReader input, int depth = 1)
    {
        Limits.Require((ulong)depth, Limits.Depth, "nesting of values");
        var kind = (ValueKind)input.Byte();
        if (!Enum.IsDefined(kind))
        {
            throw MergeRefusedException.Newer("the kind of value", (byte)kind);
        }

        var parts = new (string, ValueSchema)[kind < ValueKind.Enum ? 0 : kind < ValueKind.Tuple ? 1 : input.Count(Limits.Members, "number of a value's parts")];
        for (var i = 0; i < parts.Length; i++)
        {
            parts[i] = (kind < ValueKind.Tuple ? "" : input.Name(), Decode(input, depth + 1));
        }

        var schema = new ValueSchema(kind, parts);
        ByteReader.Require(kind != ValueKind.Dictionary || schema.Element is { Kind: ValueKind.Tuple, Parts.Length: 2 }, "a dictionary does not hold pairs");
        return schema;
    }

    internal void Encode(ByteWriter output)
    {
        output.Byte((byte)Kind);
        if (Kind >= ValueKind.Tuple)
        {
            output.Count(Parts.Length);
        }

        foreach (var (name, type) in Parts)
        {
            if (Kind >= ValueKind.Tuple)
            {
                output.String(name);
            }

            type.Encode(output);
        }
    }
}
