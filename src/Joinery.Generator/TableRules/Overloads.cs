using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator.TableRules;

/// <summary>A copy stands inside the record and names each method by its class, so the compiler may find members for it that the original could not.</summary>
internal static class Overloads
{
    /// <summary>Whether the record can reach a member of the same name that is closed to the code's own place.</summary>
    public static bool HasPrivateRival(this Written use, ISymbol member) =>
        use.Frame.Context.Owner.SelfAndContainers()
            .SelectMany(static type => type.Bases().Prepend(type))
            .SelectMany(type => type.GetMembers(member.Name))
            .Any(rival => !use.Frame.Model.IsAccessible(use.Node.SpanStart, rival) && use.Frame.Context.Compilation.HasImplicitConversion(rival.ContainingType, member.ContainingType));

    /// <summary>Whether its class has an extension method of the same name, which <c>using static</c> leaves out.</summary>
    public static bool HasExtensionRival(this ISymbol member) =>
        member.ContainingType.GetMembers(member.Name).Any(rival => rival is IMethodSymbol { IsExtensionMethod: true } && !rival.Is(member.OriginalDefinition));

    /// <summary>Whether several methods could take an extension's receiver as their first argument. Those of .NET mean the same.</summary>
    public static bool HasStaticRivals(this INamedTypeSymbol holder, string name, ITypeSymbol? receiver, Compilation compilation) =>
        !holder.IsOfDotNet()
        && holder.GetMembers(name).OfType<IMethodSymbol>().Count(method =>
            method.Parameters is [var first, ..] && (method.IsGenericMethod || first.IsParams || compilation.HasImplicitConversion(receiver, first.Type))) > 1;

    public static bool IsOfDotNet(this INamedTypeSymbol type) =>
        type.DeclaringSyntaxReferences.IsEmpty && type.ContainingNamespace.ToDisplayString().Split('.')[0] == nameof(System);
}
