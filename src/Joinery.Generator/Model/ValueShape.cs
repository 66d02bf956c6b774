namespace Joinery.Generator.Model;

/// <summary>How an immutable value is built, which decides how it is compared and validated.</summary>
internal abstract record ValueShape(string Type)
{
    /// <summary>Whether the type's own default is a value that its declaration allows.</summary>
    public bool IsZeroByDefault => Type.EndsWith("?", StringComparison.Ordinal) || this is ScalarShape { Kind: not (ScalarKind.String or ScalarKind.KeyString) };

    /// <summary>Whether the value has an order that a user would expect.</summary>
    public abstract bool IsOrdered { get; }

    /// <summary>Whether Equals compares some collection inside the value by reference.</summary>
    public abstract bool HasCollection { get; }

    /// <summary>Whether the value is or holds a lattice with invariants.</summary>
    public abstract bool HasInvariants { get; }
}

internal enum ScalarKind
{
    Plain,
    Enum,
    Float,
    Decimal,
    DateTime,
    DateTimeOffset,
    String,
    KeyString,
}

internal sealed record ScalarShape(string Type, ScalarKind Kind) : ValueShape(Type)
{
    public override bool IsOrdered => true;

    public override bool HasCollection => false;

    public override bool HasInvariants => false;
}

/// <summary>Each name, followed by "Rules", is a rule struct of the runtime.</summary>
internal enum WrapperKind
{
    Nullable,
    Optional,
    Array,
    List,
    Set,
    Dictionary,
}

internal sealed record WrapperShape(string Type, WrapperKind Kind, EquatableArray<ValueShape> Elements) : ValueShape(Type)
{
    public bool IsNullable => Kind is WrapperKind.Nullable or WrapperKind.Optional;

    public override bool IsOrdered => IsNullable && Elements[0].IsOrdered;

    public override bool HasCollection => !IsNullable || Elements[0].HasCollection;

    public override bool HasInvariants => Elements.Any(static element => element.HasInvariants);
}

internal enum CompositeKind
{
    Tuple,

    /// <summary>The tuple of the members that share a register.</summary>
    Group,
    Struct,
    Class,
}

/// <summary>A tuple or a plain record.</summary>
internal sealed record CompositeShape(string Type, string Name, CompositeKind Kind, EquatableArray<ValuePart> Parts)
    : ValueShape(Type)
{
    /// <summary>Whether building it from its parts may throw, or give another value.</summary>
    public bool RunsCode { get; init; }

    public override bool IsOrdered => Kind == CompositeKind.Tuple && Parts.All(static part => part.Shape.IsOrdered);

    public override bool HasCollection => Parts.Any(static part => part.Shape.HasCollection);

    public override bool HasInvariants => Parts.Any(static part => part.Shape.HasInvariants);

    public static CompositeShape TupleOf(string name, CompositeKind kind, IReadOnlyList<(string StoredName, ValueShape Shape)> items) => new(
        $"({string.Join(", ", items.Select(static item => item.Shape.Type))})",
        name,
        kind,
        new(items.Select(static (item, index) => new ValuePart(ItemName(index), item.Shape, item.StoredName))));

    public static string ItemName(int index) => FormattableString.Invariant($"Item{index + 1}");
}

internal sealed record LatticeShape(string Type, bool DeclaresInvariants, EquatableArray<ValuePart> Parts) : ValueShape(Type)
{
    public override bool IsOrdered => false;

    public override bool HasCollection => Parts.Any(static part => part.Shape.HasCollection);

    public override bool HasInvariants => DeclaresInvariants || Parts.Any(static part => part.Shape.HasInvariants);
}

/// <param name="StoredName">Its name in bytes. The items of a plain tuple have none.</param>
/// <param name="Position">Its place among the constructor's parameters, if it is one.</param>
internal sealed record ValuePart(string Name, ValueShape Shape, string StoredName = "", int? Position = null);
