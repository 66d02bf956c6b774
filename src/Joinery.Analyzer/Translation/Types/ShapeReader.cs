using System.Collections.Concurrent;
using Joinery.Generator.Importing;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Translation;

/// <summary>Says what the prover knows of a type. What it cannot look into is opaque.</summary>
/// <param name="compilation">Only its own records and structs, and those that its libraries export, are looked into.</param>
/// <param name="extension">Asked first about every named type.</param>
internal sealed class ShapeReader(Compilation compilation, Func<INamedTypeSymbol, Shape?> extension)
{
    private readonly ConcurrentDictionary<ITypeSymbol, Shape> known = new(SymbolEqualityComparer.IncludeNullability);

    /// <summary>The runtime refuses null for any type but string that has no '?', also where nullable annotations are off.</summary>
    public Shape Of(ITypeSymbol type) =>
        type.SpecialType == SpecialType.System_String ? ScalarShapes.Text with { ExpectsNull = type.NullableAnnotation == NullableAnnotation.Annotated }
        : type.IsNullable() || type is { IsReferenceType: true, NullableAnnotation: NullableAnnotation.Annotated } ? new OptionalShape(OfPresent(type))
        : OfPresent(type);

    public Shape OfMember(ISymbol propertyOrField) => Of(propertyOrField.ValueType());

    /// <summary>The shape of the type's values other than null.</summary>
    public Shape OfPresent(ITypeSymbol type)
    {
        type = compilation.Import(type.WithoutNullable());
        return known.TryGetValue(type, out var shape) ? shape : known.GetOrAdd(type, Read(type));
    }

    /// <summary>The shape of a key or of an element of a set.</summary>
    public Shape OfElement(ITypeSymbol type) => Of(type) switch
    {
        var shape when IsFlat(shape) && !compilation.Import(type).Reaches(part => part.HasLocalMembers() || part.HasOwnHashCode() || (part.IsModel() && part.HasOwnEquals())) => shape,
        OptionalShape => new OptionalShape(ScalarShapes.Opaque(type.WithoutNullable())),
        _ => ScalarShapes.Opaque(type),
    };

    private static bool IsFlat(Shape shape) => shape switch
    {
        OptionalShape optional => IsFlat(optional.Inner),
        RecordShape record => record.Fields.All(field => IsFlat(field.Shape)),
        _ => shape is ScalarShape,
    };

    private Shape Read(ITypeSymbol type) =>
        (type is INamedTypeSymbol named ? extension(named) ?? ScalarShapes.Of(named) ?? Collection(named) ?? Record(named) : null) ?? ScalarShapes.Opaque(type);

    private Shape? Collection(INamedTypeSymbol type) => (type.FullName(), type.TypeArguments) switch
    {
        ("System.Collections.Immutable.ImmutableHashSet", [var element]) => new SetShape(OfElement(element)),
        ("System.Collections.Immutable.ImmutableDictionary", [var key, var item]) => new MapShape(Required(OfElement(key)), Of(item)),
        ("System.Collections.Immutable.ImmutableArray" or "System.Collections.Immutable.ImmutableList", [var element]) => new ListShape(Of(element)),
        ("Joinery.Siblings", [var element]) => new SiblingsShape(OfElement(element)),
        ("Joinery.Recent", [var element]) => new RecentShape(Of(element)),
        ("Joinery.Table", [_, INamedTypeSymbol row]) => Table(row),
        _ => null,
    };

    private static Shape Required(Shape shape) => shape is OptionalShape { Inner: var inner } ? inner : shape;

    private TableShape? Table(INamedTypeSymbol type)
    {
        if (OfPresent(type) is not RecordShape row)
        {
            return null;
        }

        // The parts of a key are in the order of the parameters, also if one of them is declared again as a property.
        var parameters = type.PrimaryParameters().ToDictionary(parameter => parameter.Name, parameter => parameter.Ordinal);
        var members = type.StoredMembers()
            .Where(member => member.IsKey() && row.IndexOf(member.Name) >= 0)
            .OrderBy(member => parameters.TryGetValue(member.Name, out var position) ? position : int.MaxValue);
        Field[] parts = [.. members.Select(member => new Field(member.Name, OfElement(member.ValueType())))];
        if (parts.Length == 0)
        {
            return null;
        }

        // A key that holds a collection is opaque, so it has to be opaque in the row as well.
        Field InRow(Field field) => !IsFlat(field.Shape) && parts.FirstOrDefault(part => part.Name == field.Name) is { } part ? part : field;
        row = row.Fields.All(field => ReferenceEquals(InRow(field), field)) ? row : row with { Fields = [.. row.Fields.Select(InRow)] };
        int[] positions = [.. parts.Select(part => row.IndexOf(part.Name))];
        return new(positions is [var only] ? row.Fields[only].Shape : new RecordShape(string.Empty, [.. positions.Select(position => row.Fields[position])]), row, positions);
    }

    private RecordShape? Record(INamedTypeSymbol type)
    {
        if (type.IsTupleType)
        {
            return new(string.Empty, [.. type.TupleElements.Select(element => new Field(element.Name, Of(element.Type)))]);
        }

        if (type.IsPair())
        {
            return new("KeyValuePair", [new("Key", Of(type.TypeArguments[0])), new("Value", Of(type.TypeArguments[1]))]);
        }

        var members = type.StoredMembers().ToList();
        var isPlain = (type.IsRecord || type.TypeKind == TypeKind.Struct) && !type.IsAbstract && !type.IsRefLikeType
            && type.AndBases().All(compilation.HasSourceOf)
            && !type.HasAttribute("System.Runtime.InteropServices.StructLayoutAttribute") && !type.HasAttribute("System.Runtime.CompilerServices.InlineArrayAttribute")
            && (type.IsModel() || !type.HasOwnEquals())
            && members.Select(member => member.Name).Distinct().Count() == members.Count
            && !type.MayCaptureParameters() && !type.IsRecursive();
        return isPlain ? new(type.Name, [.. members.Where(member => !member.IsLocal()).Select(member => new Field(member.Name, OfMember(member)))]) : null;
    }
}
