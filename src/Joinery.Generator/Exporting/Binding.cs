using Joinery.Generator.Reading;
using Joinery.Generator.Slicing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Joinery.Generator.Exporting;

/// <summary>What the names in one declaration meant when its library was compiled.</summary>
/// <param name="Position">Where the declaration starts in its exported file.</param>
/// <param name="Hash">That of the members, types and constants that its code uses.</param>
internal sealed record Binding(int Position, string Hash)
{
    private const int HashLength = 20;

    /// <summary>It leaves out what the compiler adds of its own accord, as another version of it may read the export.</summary>
    public static string HashOf(IEnumerable<IOperation> code)
    {
        var digest = new Digest(isExact: false);
        foreach (var operation in code)
        {
            object?[] facts =
            [
                .. Operations.Members(operation),
                .. operation.IsImplicit ? [] : Operations.Types(operation),
                .. operation.ConstantValue.HasValue && operation is not IConversionOperation ? [operation.ConstantValue.Value] : Array.Empty<object?>(),
            ];
            if (facts.Length > 0)
            {
                digest.Add(facts);
            }
        }

        return digest.ToString().Substring(0, HashLength);
    }

    /// <summary>The members that a type's merge code was written for, at any depth. A dependency may since have got others.</summary>
    public static string HashOfState(INamedTypeSymbol marked)
    {
        var digest = new Digest(isExact: false);
        foreach (var type in Holdings.Reach(marked, static type => Replicated(type).SelectMany(static member => Records(member.Type))))
        {
            digest.Add([type, .. type.Markers().SelectMany(Facts)]);
            foreach (var member in Replicated(type))
            {
                // A build does not see the attributes on a plain record's parameters, where an editor does.
                var policies = type.Role() is null ? [] : member.Annotations.Where(static attribute => attribute.Name() is not ("" or Attributes.Exported));
                digest.Add([member.Name, member.Type.Code(), .. policies.SelectMany(Facts)]);
            }
        }

        return digest.ToString().Substring(0, HashLength);
    }

    private static IEnumerable<StoredMember> Replicated(INamedTypeSymbol type) =>
        StoredMember.Of(type).Where(static member => !member.IsLocal).OrderBy(static member => member.Name, StringComparer.Ordinal);

    private static IEnumerable<INamedTypeSymbol> Records(ITypeSymbol type) => type is not INamedTypeSymbol named ? []
        : named.TypeArguments.SelectMany(Records).Concat(named.IsAnyRecord() ? [named.OriginalDefinition] : []);

    private static IEnumerable<object?> Facts(AttributeData attribute) =>
        [attribute.AttributeClass, .. attribute.ConstructorArguments, .. attribute.NamedArguments.SelectMany(static named => new object[] { named.Key, named.Value })];
}
