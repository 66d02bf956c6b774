using Joinery.Generator.Importing;
using Joinery.Generator.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.Generator.Reading;

/// <summary>A property, field or event that takes up room in each instance of a record.</summary>
internal sealed class StoredMember
{
    private StoredMember(ISymbol symbol, ITypeSymbol type, IParameterSymbol? parameter, IFieldSymbol? backingField)
    {
        Symbol = symbol;
        Type = symbol.Import(type);
        Parameter = parameter;
        Annotations = [.. parameter?.GetAttributes() ?? [], .. symbol.GetAttributes(), .. backingField?.GetAttributes() ?? []];
    }

    public ISymbol Symbol { get; }

    public ITypeSymbol Type { get; }

    public IParameterSymbol? Parameter { get; }

    /// <summary>The attributes, whether they are on the parameter, the property or its field.</summary>
    public IReadOnlyList<AttributeData> Annotations { get; }

    public string Name => Symbol.Name;

    public Location Place => Symbol.Place();

    public Location TypePlace => Symbol.Syntax<SyntaxNode>().FirstOrDefault() switch
    {
        ParameterSyntax { Type: { } type } => type.GetLocation(),
        PropertyDeclarationSyntax property => property.Type.GetLocation(),
        _ => Place,
    };

    public bool IsLocal => Annotations.Any(static attribute => attribute.Name() == Attributes.NotReplicated);

    public AttributeData? Unique => Annotations.FirstOrDefault(static attribute => attribute.Name() == Attributes.Unique);

    public bool IsSettable => Symbol is IPropertySymbol { SetMethod: not null } or IFieldSymbol { IsReadOnly: false };

    public bool IsRequired => Symbol is IPropertySymbol { IsRequired: true } or IFieldSymbol { IsRequired: true };

    public bool HasPolicy => Annotations.Any(static attribute => attribute.Selects() is not null);

    public ExpressionSyntax? Initializer => Symbol.Syntax<SyntaxNode>().FirstOrDefault() switch
    {
        PropertyDeclarationSyntax property => property.Initializer?.Value,
        VariableDeclaratorSyntax variable => variable.Initializer?.Value,
        _ => null,
    };

    public AttributeData? AttributeOf(Policy policy) => Annotations.FirstOrDefault(attribute => attribute.Selects() == policy);

    /// <summary>The members that the type itself declares: the positional ones in their order, and then the others.</summary>
    public static IReadOnlyList<StoredMember> Of(INamedTypeSymbol type)
    {
        var parameters = type.PrimaryConstructor()?.Parameters ?? [];
        var members = type.GetMembers().Where(static member => !member.IsStatic).ToList();
        var backingFields = members.OfType<IFieldSymbol>().ToLookup(static field => field.AssociatedSymbol, SymbolEqualityComparer.Default);
        var stored = new List<StoredMember>();
        foreach (var member in members.Where(static member => member is not (IMethodSymbol or ITypeSymbol)))
        {
            var parameter = parameters.FirstOrDefault(candidate => candidate.Name == member.Name);
            var backingField = backingFields[member].FirstOrDefault();
            var storedType = member switch
            {
                IPropertySymbol property when backingField is not null || IsStoredInMetadata(property) => property.Type,
                IFieldSymbol { AssociatedSymbol: null, CanBeReferencedByName: true } field => field.Type,
                IEventSymbol { IsAbstract: false, AddMethod: { } add } handler when add.IsCompilerMade() => handler.Type,
                _ => null,
            };
            if (storedType is not null)
            {
                stored.Add(new(member, storedType, parameter, backingField));
            }
        }

        return [.. stored.OrderBy(static member => member.Parameter?.Ordinal ?? int.MaxValue)];
    }

    /// <summary>The [Replicated] records that are direct members of the type.</summary>
    public static IEnumerable<(StoredMember Member, INamedTypeSymbol Record)> NestedIn(INamedTypeSymbol type) =>
        from member in Of(type)
        where !member.IsLocal && !member.HasPolicy && member.Type.Role() == TypeRole.Replicated
        select (member, (INamedTypeSymbol)member.Type.OriginalDefinition);

    // Another assembly's private fields are out of sight, so the accessors have to tell.
    private static bool IsStoredInMetadata(IPropertySymbol property) =>
        property is { DeclaringSyntaxReferences.IsEmpty: true, IsIndexer: false, IsAbstract: false, Name: not "EqualityContract" }
        && (property.SetMethod is not null || property.GetMethod?.IsCompilerMade() == true);
}
