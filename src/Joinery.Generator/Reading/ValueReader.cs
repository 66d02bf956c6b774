using Joinery.Generator.Importing;
using Joinery.Generator.Model;
using Joinery.Generator.Rules;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator.Reading;

/// <summary>Reads the shape of a member's or an argument's value, or reports the first reason that it is not an immutable value.</summary>
internal sealed class ValueReader(Findings findings, string name, Location place, bool isArgument = false)
{
    // A generic record can hold ever larger versions of itself, which no test for a repeated type would catch.
    private const int MaxVersions = 6;

    private static readonly (string Name, WrapperKind Kind)[] Collections =
    [
        ("ImmutableArray`1", WrapperKind.Array),
        ("ImmutableList`1", WrapperKind.List),
        ("ImmutableHashSet`1", WrapperKind.Set),
        ("ImmutableDictionary`2", WrapperKind.Dictionary),
    ];

    private readonly List<INamedTypeSymbol> _path = findings.Owner.Role() == TypeRole.Lattice ? [findings.Owner] : [];

    // A fault inside another lattice is reported at that lattice.
    private bool IsInOtherLattice => _path.Any(type => !type.Is(findings.Owner) && type.Role() == TypeRole.Lattice);

    private DiagnosticDescriptor NotAValueMistake => isArgument ? Mistakes.BadParameter : Mistakes.UnsupportedValue;

    public ValueShape? Read(ITypeSymbol type)
    {
        findings.Token.ThrowIfCancellationRequested();
        if (!findings.Resolves(type))
        {
            return null;
        }

        type = findings.Compilation.Import(type);
        if (type is not INamedTypeSymbol named)
        {
            return Unsupported(type is IArrayTypeSymbol ? $"the array '{type.Display()}' is mutable; use ImmutableArray" : NotAValue(type));
        }

        findings.Sources.Add(named);
        if (Scalars.KindOf(named) is { } scalar)
        {
            return new ScalarShape(type.Code(), scalar);
        }

        if (type.IsNullable())
        {
            return Wrap(type, type.IsValueType ? WrapperKind.Nullable : WrapperKind.Optional, [type.NonNullable()]);
        }

        if (named.IsTupleType)
        {
            var items = named.TupleElements.Select(static (item, index) => (CompositeShape.ItemName(index), item.Type));
            return ReadParts(items) is { } parts ? new CompositeShape(type.Code(), "Tuple", CompositeKind.Tuple, parts) : null;
        }

        return Array.Find(Collections, collection => type.IsImmutable(collection.Name)) is (not null, var kind)
            ? Wrap(type, kind, named.TypeArguments)
            : ReadOther(named);
    }

    /// <summary>Reads a value that a set or a dictionary finds by Equals.</summary>
    public ValueShape? ReadElement(ITypeSymbol type)
    {
        var shape = Read(type);
        return shape is { HasCollection: true }
            ? Unsupported($"'{type.Display()}' cannot be a set element or a dictionary key, because Equals compares the collection in it by reference")
            : shape;
    }

    private static string NotAValue(ITypeSymbol type) =>
        $"'{type.Display()}' is not known to be immutable; use a record, a tuple, ImmutableArray, ImmutableList, ImmutableHashSet or ImmutableDictionary";

    private WrapperShape? Wrap(ITypeSymbol type, WrapperKind kind, IReadOnlyList<ITypeSymbol> arguments)
    {
        var elements = new List<ValueShape>();
        foreach (var argument in arguments)
        {
            var isElement = elements.Count == 0 && kind is WrapperKind.Set or WrapperKind.Dictionary;
            if ((isElement ? ReadElement(argument) : Read(argument)) is not { } element)
            {
                return null;
            }

            elements.Add(element);
        }

        return new(type.Code(), kind, new(elements));
    }

    private ValueShape? ReadOther(INamedTypeSymbol type)
    {
        if (type.IsTable())
        {
            return isArgument
                ? Unsupported("a table belongs to one replica's value; pass its rows in an ImmutableArray")
                : Refuse(Mistakes.MisplacedTable, findings.Owner.Role() == TypeRole.Lattice ? "a lattice" : "a value");
        }

        if (PlacementRules.LacksMarker(type, findings.Compilation))
        {
            return GiveUp();
        }

        return type.Role() switch
        {
            TypeRole.Lattice => ImportRules.CheckExported(findings, type, place) ? ReadLattice(type) : null,
            TypeRole.Replicated or TypeRole.Row when isArgument && !IsInOtherLattice => ReadMarkedArgument(type),
            TypeRole.Replicated => Refuse(
                Mistakes.MisusedMarkedType,
                type.Name,
                "as part of a value, its own policies and invariants would be ignored; use a plain record"),
            TypeRole.Row => Refuse(Mistakes.MisusedMarkedType, type.Name, StateReader.RowOutsideTable),
            _ when !type.IsAnyRecord() => Unsupported(NotAValue(type)),
            _ when type.IsAbstract => Unsupported($"'{type.Name}' is abstract, and values of derived types are not replicated"),
            _ => ReadRecord(type),
        };
    }

    private LatticeShape? ReadLattice(INamedTypeSymbol type)
    {
        findings.Held.Add(type.OriginalDefinition);
        var declaresInvariants = Attributes.OnMembersOf(type).Any(static use => use.Attribute.Name() == Attributes.Invariant);
        return ReadMembers(type, StoredMember.Of(type)) is { } parts ? new(type.Code(), declaresInvariants, parts) : null;
    }

    // An argument is never merged, so a marked record can be one if it is also a plain value.
    private ValueShape? ReadMarkedArgument(INamedTypeSymbol type)
    {
        if (!ImportRules.CheckExported(findings, type, place))
        {
            return null;
        }

        if (type.GetMembers().Any(Attributes.IsOperation))
        {
            return type.Role() == TypeRole.Row ? GiveUp() : Unsupported($"'{type.Name}' has operations, so it is a replica's whole value");
        }

        findings.Held.Add(type.OriginalDefinition);
        return Holdings.HasTable(type) ? Unsupported($"'{type.Name}' holds a table")
            : TypeReader.Read(new(type.OriginalDefinition, findings.Compilation, findings.Token)) is null ? GiveUp()
            : Holdings.FirstLocal(type) is { } local ? Unsupported($"'{type.Name}' holds '{local.Name}', which is [NotReplicated]; pass the other members instead")
            : ReadRecord(type);
    }

    private ValueShape? ReadRecord(INamedTypeSymbol type)
    {
        var members = StoredMember.Of(type);
        if (type.Bases().Any(parent => !findings.Resolves(parent) || PlacementRules.LacksMarker(parent, findings.Compilation)))
        {
            return GiveUp();
        }

        if (PlainRecord.Flaws(type.OriginalDefinition, StoredMember.Of(type.OriginalDefinition)).FirstOrDefault() is { } flaw)
        {
            return Unsupported(flaw.Reason);
        }

        if (members.FirstOrDefault(part => !IsReadable(part)) is { } hidden)
        {
            return Unsupported($"'{type.Name}.{hidden.Name}' is not accessible from '{findings.Owner.Name}'");
        }

        var kind = type.IsValueType ? CompositeKind.Struct : CompositeKind.Class;
        return ReadMembers(type, members) is not { } parts ? null
            : !isArgument && !IsInOtherLattice && Construction.Obstacle(type, members, findings.CanUse) is { } obstacle ? Unsupported($"'{type.Name}' could not be read from bytes; {obstacle}")
            : new CompositeShape(type.Code(), type.Name, kind, Construction.Describe(type, members, parts)) { RunsCode = Construction.RunsCode(type, members) };
    }

    private bool IsReadable(StoredMember part) => IsInOtherLattice
        || (part.Symbol is IPropertySymbol { GetMethod: { } getter } && findings.CanUse(getter));

    private EquatableArray<ValuePart>? ReadMembers(INamedTypeSymbol type, IReadOnlyList<StoredMember> members)
    {
        var start = _path.FindIndex(type.Is);
        if (start >= 0 || _path.Count(step => step.OriginalDefinition.Is(type.OriginalDefinition)) >= MaxVersions)
        {
            ReportRecursion(type, start);
            return null;
        }

        findings.Sources.AddRange(members.Select(static part => part.Symbol));
        _path.Add(type);
        var parts = ReadParts(members.Select(static part => (part.Name, part.Type)));
        _path.RemoveAt(_path.Count - 1);
        return parts;
    }

    // Each lattice on a cycle finds it, and the first by name reports it.
    private void ReportRecursion(INamedTypeSymbol type, int start)
    {
        var reporter = _path.Skip(start < 0 ? _path.Count : start)
            .Where(static step => step.Role() == TypeRole.Lattice)
            .OrderBy(static step => step.Code(), StringComparer.Ordinal)
            .FirstOrDefault();
        if (reporter is null ? IsInOtherLattice : !reporter.Is(findings.Owner))
        {
            findings.GiveUp();
        }
        else
        {
            findings.Report(NotAValueMistake, place, name, $"'{type.Name}' holds itself, and recursive values are not supported");
        }
    }

    private EquatableArray<ValuePart>? ReadParts(IEnumerable<(string Name, ITypeSymbol Type)> parts)
    {
        var read = new List<ValuePart>();
        foreach (var (part, type) in parts)
        {
            if (Read(type) is not { } shape)
            {
                return null;
            }

            read.Add(new(part, shape));
        }

        return new(read);
    }

    private ValueShape? Unsupported(string reason) => Refuse(NotAValueMistake, reason);

    private ValueShape? Refuse(DiagnosticDescriptor mistake, params string[] details)
    {
        if (!IsInOtherLattice)
        {
            findings.Report(mistake, place, [name, .. details]);
        }

        return GiveUp();
    }

    private ValueShape? GiveUp()
    {
        findings.GiveUp();
        return null;
    }
}
