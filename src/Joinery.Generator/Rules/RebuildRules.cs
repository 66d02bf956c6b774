using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.Generator.Rules;

/// <summary>Generated code builds a record from merged members. That has to compile, and to work for any members.</summary>
internal static class RebuildRules
{
    public static void Check(Findings findings, IReadOnlyList<StoredMember> members)
    {
        if (Obstacles(findings.Owner, members).FirstOrDefault() is ({ } place, var reason))
        {
            findings.Report(Mistakes.CannotRebuild, place, findings.Owner.Name, reason);
        }
    }

    private static IEnumerable<(Location Place, string Reason)> Obstacles(INamedTypeSymbol type, IReadOnlyList<StoredMember> members)
    {
        var primary = type.PrimaryConstructor();
        if (primary is null && !type.InstanceConstructors.Any(static constructor => constructor.Parameters.IsEmpty))
        {
            yield return (type.Place(), "make it positional, or give it a parameterless constructor, which may be private");
        }

        foreach (var constructor in type.InstanceConstructors.Where(Symbols.HasOverloadPriority))
        {
            yield return (constructor.Place(), "[OverloadResolutionPriority] could select another constructor");
        }

        foreach (var member in members.Where(static member => member is { IsLocal: false, Parameter: null, IsSettable: false }))
        {
            yield return (member.Place, $"'{member.Name}' needs an 'init' accessor, or '=>' if it is computed");
        }

        foreach (var member in type.GetMembers().Concat(type.Bases().SelectMany(static parent => parent.GetMembers()))
            .Where(member => member is IPropertySymbol { IsRequired: true } && members.All(stored => stored.Name != member.Name)))
        {
            yield return (member.ContainingType.Is(type) ? member.Place() : type.Place(), $"'{member.Name}' is required but not stored");
        }

        if (members.FirstOrDefault(static member => member is { IsLocal: true, IsSettable: false }) is { } local
            && members.Any(static member => member is { IsLocal: false, IsSettable: false }))
        {
            yield return (local.Place, $"'{local.Name}' must be settable to be kept across merges");
        }

        if (members.FirstOrDefault(static member => member is { IsSettable: false, IsLocal: false }
            && member.Type is INamedTypeSymbol held && Holdings.FirstLocal(held.IsTable() ? held.Argument(1) as INamedTypeSymbol ?? held : held) is not null) is { } holder)
        {
            yield return (holder.Place, $"'{holder.Name}' needs an 'init' accessor to keep its [NotReplicated] members across merges");
        }

        var baseArguments = type.Syntax<TypeDeclarationSyntax>()
            .SelectMany(static part => part.BaseList?.Types.OfType<PrimaryConstructorBaseTypeSyntax>() ?? [])
            .SelectMany(static call => call.ArgumentList.Arguments.Select(static argument => argument.Expression));
        foreach (var expression in members.Select(static member => member.Initializer).OfType<ExpressionSyntax>().Concat(baseArguments))
        {
            if (primary is not null && ComputesFrom(expression, primary) is { } parameter)
            {
                yield return (expression.GetLocation(), $"this computes from '{parameter}' and could throw on a merged value; use a property with '=>'");
            }
        }
    }

    private static string? ComputesFrom(ExpressionSyntax expression, IMethodSymbol constructor) => expression.DescendantNodes()
        .OfType<IdentifierNameSyntax>()
        .Where(static name => !IsMemberOrTypeName(name))
        .Select(static name => name.Identifier.ValueText)
        .FirstOrDefault(name => constructor.Parameters.Any(parameter => parameter.Name == name && !NamesItsType(parameter, expression)));

    private static bool IsMemberOrTypeName(IdentifierNameSyntax name) => name.Parent switch
    {
        MemberAccessExpressionSyntax access => access.Name == name,
        AssignmentExpressionSyntax { Parent: InitializerExpressionSyntax } assignment => assignment.Left == name,
        ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.Text: "nameof" } } } => true,
        var parent => parent is NameColonSyntax or ObjectCreationExpressionSyntax or TypeArgumentListSyntax or QualifiedNameSyntax,
    };

    // In "Color.Red", with a parameter "Color Color", the name means the type.
    private static bool NamesItsType(IParameterSymbol parameter, ExpressionSyntax expression) =>
        parameter.Name == parameter.Type.Name
        && expression is MemberAccessExpressionSyntax { Expression: IdentifierNameSyntax } access
        && parameter.Type.GetMembers(access.Name.Identifier.ValueText).Any(static member => member.IsStatic);
}
