using Joinery.Prover.Terms;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Translation;

/// <summary>C#'s two equalities, where they agree with comparing contents.</summary>
internal static class Equality
{
    /// <summary>The built-in or compiler-made '=='.</summary>
    public static Term Operator(Frame frame, Operand left, Operand right)
    {
        var (noLeft, noRight) = (left.Value.IsNull(), right.Value.IsNull());
        var (a, b) = (left.Present(), right.Present());
        if (frame.Translator.Source.Owns(a.Type) && a.Type.GetMembers(WellKnownMemberNames.EqualityOperatorName).Any(member => !member.IsImplicitlyDeclared))
        {
            throw frame.Refuse($"The prover does not read the '==' of '{a.Type.ShortName()}' inside a tuple comparison");
        }

        var equal = (a.Value, b.Value) switch
        {
            (NullValue, _) or (_, NullValue) => Term.False,
            _ when a.Type.IsRecord && a.Type.Is(b.Type) => Method(frame, a, b),
            (ScalarValue x, ScalarValue y) => Scalars(frame, x, y),
            (RecordValue x, RecordValue y) when x.Shape.Name.Length == 0 && a.Type is INamedTypeSymbol { IsTupleType: true } first && b.Type is INamedTypeSymbol { IsTupleType: true } second =>
                Term.And(x.Fields.Select((field, i) => Operator(frame, new(field, first.TupleElements[i].Type), new(y.Fields[i], second.TupleElements[i].Type)))),
            _ when a.Type.Is(b.Type) && a.Type.ContainingNamespace?.FullName() == "Joinery" => Method(frame, a, b),
            _ => throw frame.Refuse($"'==' compares values of type '{a.Type.ShortName()}' by reference, not by content"),
        };
        return a.Value is ScalarValue { Shape.Kind: ScalarKind.Text } && b.Value is ScalarValue ? equal : (noLeft & noRight) | (!noLeft & !noRight & equal);
    }

    /// <summary>Equals, on two values of one type.</summary>
    public static Term Method(Frame frame, Operand left, Operand right)
    {
        if (left.Value.IsNull().IsTrue || right.Value.IsNull().IsTrue)
        {
            return left.Value.IsNull() & right.Value.IsNull();
        }

        Require(frame, left.Type);
        return Contents(frame.Location, left.Value, right.Value);
    }

    /// <summary>Equals, on values of a type that has passed <see cref="Require"/>.</summary>
    public static Term Contents(Location location, Value left, Value right)
    {
        try
        {
            return Value.Equal(left, right);
        }
        catch (Exception exception) when (exception is InvalidCastException or InvalidOperationException)
        {
            throw new UnsupportedCodeException("The prover cannot compare these two values, because it sees into only one of them", location);
        }
    }

    public static void Require(Frame frame, ITypeSymbol type)
    {
        if (Objection(frame.Shapes, type) is { } objection)
        {
            throw frame.Refuse(objection);
        }
    }

    /// <summary>Why Equals on the type is not a comparison of what the prover holds, or null if it is.</summary>
    public static string? Objection(ShapeReader shapes, ITypeSymbol type) => (type = type.WithoutNullable(), shapes.OfPresent(type)) switch
    {
        _ when type.HasOwnEquals() => $"'{type.ShortName()}' has an Equals of its own, which the prover does not read here",
        (_, ScalarShape { Kind: not ScalarKind.Opaque }) => null,
        (_, ScalarShape) when type.FullName() is "System.Double" or "System.Single" or "System.Half" or "System.Numerics.BigInteger" or "System.Int128" or "System.UInt128" => null,
        _ when type.HasLocalMembers() => $"Equality of '{type.ShortName()}' depends on members that are not replicated",
        (INamedTypeSymbol named, RecordShape) =>
            (named.IsPair() ? named.TypeArguments : named.StoredMembers().Select(SymbolFacts.ValueType)).Select(part => Objection(shapes, part)).FirstOrDefault(reason => reason is not null),
        (INamedTypeSymbol named, TableShape) => Objection(shapes, named.TypeArguments[1]),
        (INamedTypeSymbol named, SiblingsShape { Element: var element }) when Points.Arity(element) == Points.Arity(element, withForms: true) => Objection(shapes, named.TypeArguments[0]),
        (_, SetShape or MapShape or ListShape) => $"This compares values of type '{type.ShortName()}' by reference, not by content",
        _ => $"The prover does not read equality of '{type.ShortName()}'",
    };

    private static Term Scalars(Frame frame, ScalarValue left, ScalarValue right) => (left.Shape, right.Shape) switch
    {
        ({ Kind: ScalarKind.Opaque }, _) or (_, { Kind: ScalarKind.Opaque }) => Doubles.AtMost(left, right) is { } atMost && Doubles.AtMost(right, left) is { } atLeast
            ? atMost & atLeast
            : throw frame.Refuse($"The prover does not read '==' on '{(left.Shape.Kind == ScalarKind.Opaque ? left : right).Shape.Name}'"),
        var (a, b) when a.IsInteger() && b.IsInteger() => Strings.LengthAtMost(left.Term, right.Term) is { } atMost && Strings.LengthAtMost(right.Term, left.Term) is { } atLeast
            ? atMost & atLeast
            : left.Term.Is(right.Term),
        var (a, b) when a.Kind == b.Kind => left.Term.Is(right.Term),
        var (a, b) => throw frame.Refuse($"The prover does not read '==' between '{a.Name}' and '{b.Name}'"),
    };
}
