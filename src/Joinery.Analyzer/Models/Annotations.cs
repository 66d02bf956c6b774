using Joinery.Analyzer.Translation;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Models;

internal static class Annotations
{
    /// <summary>The attributes that bear on a proof, on a member or on the positional parameter that declares it.</summary>
    public static IEnumerable<AttributeData> JoineryAttributes(this ISymbol member) => member.GetAttributes()
        .Concat(member.ContainingType.InstanceConstructors.SelectMany(constructor => constructor.Parameters)
            .Where(parameter => member is not IMethodSymbol && parameter.Name == member.Name).SelectMany(parameter => parameter.GetAttributes()))
        .Where(attribute => attribute.AttributeClass?.ContainingNamespace.FullName() == "Joinery" && attribute.AttributeClass.Name is not ("ExportedAttribute" or "StoredNameAttribute"));
}
