using Joinery.Generator.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.Generator.Reading;

/// <summary>Reads the signatures of operations, faulty ones included.</summary>
internal static class SignatureReader
{
    /// <summary>The methods that a user's code may expect on the replica, and whose signatures can be repeated there.</summary>
    public static IEnumerable<Signature> OfIntended(INamedTypeSymbol type) =>
        from method in type.GetMembers().OfType<IMethodSymbol>()
        where method is { MethodKind: MethodKind.Ordinary, CanBeReferencedByName: true }
            && method.GetAttributes().Any(static attribute => Attributes.IsForOperations(attribute.Name()))
            && method.Parameters.All(static parameter => parameter.Name.Length > 0 && parameter.Type.TypeKind is not (TypeKind.Pointer or TypeKind.FunctionPointer))
            && (method.IsReachable() || method.Parameters.All(static parameter => IsPublic(parameter.Type)))
        select Read(method);

    public static Signature Read(IMethodSymbol method) => new(
        method.Name,
        method.DeclaredAccessibility == Accessibility.Public,
        method.Arity == 0 ? "" : $"<{string.Join(", ", method.TypeParameters.Select(static parameter => Identifiers.Escape(parameter.Name)))}>",
        new(method.Parameters.Select(Read)),
        ObsoleteArguments(method));

    private static bool IsPublic(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => IsPublic(array.ElementType),
        INamedTypeSymbol named => (named.ContainingType is null || named.DeclaredAccessibility == Accessibility.Public) && named.TypeArguments.All(IsPublic),
        _ => true,
    };

    public static ParameterModel Read(IParameterSymbol parameter)
    {
        // Repeating an unknown type would repeat the compiler's error.
        var isKnown = parameter.Type.UnresolvedPart() is null;
        var hasDefault = parameter.HasExplicitDefaultValue && parameter.Syntax<ParameterSyntax>().Any(static syntax => syntax.Default is not null);
        var modifier = parameter.RefKind switch
        {
            RefKind.None => "",
            RefKind.Ref => "ref ",
            RefKind.Out => "out ",
            _ => "in ",
        };
        return new(
            parameter.Name,
            isKnown ? parameter.Type.Code() : "object?",
            modifier,
            isKnown && parameter.IsParams,
            !hasDefault ? null : isKnown ? Constant(parameter.Type, parameter.ExplicitDefaultValue) : "null");
    }

    private static string Constant(ITypeSymbol type, object? value)
    {
        if (value is null)
        {
            return type.IsReferenceType || type.IsNullable() ? "null" : "default";
        }

        if (type.NonNullable() is not { TypeKind: TypeKind.Enum } choices)
        {
            return Literals.Of(value);
        }

        return choices.GetMembers().OfType<IFieldSymbol>().FirstOrDefault(choice => Equals(choice.ConstantValue, value) && choice.GetAttributes().IsEmpty) is { } named
            ? $"{choices.Code()}.{Identifiers.Escape(named.Name)}"
            : $"({choices.Code()})({Literals.Of(value)})";
    }

    private static string? ObsoleteArguments(IMethodSymbol method) =>
        method.GetAttributes().FirstOrDefault(static attribute => attribute.AttributeClass.IsNamed("System", nameof(ObsoleteAttribute))) is { } obsolete
            ? string.Join(", ", obsolete.ConstructorArguments.Select(static argument => Literals.Of(argument.Value))
                .Concat(obsolete.NamedArguments.Where(static named => named.Value.Kind == TypedConstantKind.Primitive).Select(static named => $"{named.Key} = {Literals.Of(named.Value.Value)}")))
            : null;
}
