using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.CodeFixes.Mistakes;

/// <summary>Rewrites a property's initializer for the property's new type.</summary>
internal static class FirstValues
{
    /// <returns>Null if the property can stay as it is.</returns>
    public static ExpressionSyntax? Convert(PropertyDeclarationSyntax property, TypeSyntax type, SemanticModel model)
    {
        var old = model.GetTypeInfo(property.Type).Type;
        var wasCollection = old is IArrayTypeSymbol || (old is INamedTypeSymbol { Arity: 1 } && old.ContainingNamespace.ToDisplayString().StartsWith("System.Collections", StringComparison.Ordinal));
        var text = property.Initializer?.Value is { } value ? Of(value, property.Type, type, wasCollection)
            : NeedsOne(property, old) ? Named(type) switch
            {
                { Identifier.Text: "Siblings", TypeArgumentList.Arguments: [var held] } => $"new(default({held}))",
                { Identifier.Text: "Recent" } => $"{type}.Empty",
                _ => null,
            }
            : null;
        return text is null ? null : SyntaxFactory.ParseExpression(text);
    }

    // It started as a valid default, and would now start as null. A struct could only have an initializer beside a constructor.
    private static bool NeedsOne(PropertyDeclarationSyntax property, ITypeSymbol? old) =>
        (old is { IsValueType: true } || property.Type is NullableTypeSyntax) && !property.Modifiers.Any(SyntaxKind.RequiredKeyword) && property.Parent.IsKind(SyntaxKind.RecordDeclaration);

    private static GenericNameSyntax? Named(TypeSyntax type) => ((type as NullableTypeSyntax)?.ElementType ?? type) is QualifiedNameSyntax { Right: GenericNameSyntax name } ? name : null;

    private static string? Of(ExpressionSyntax value, TypeSyntax old, TypeSyntax type, bool wasCollection)
    {
        var items = Items(value);
        var isNull = ((value as PostfixUnaryExpressionSyntax)?.Operand ?? value).Kind() is SyntaxKind.NullLiteralExpression or SyntaxKind.DefaultLiteralExpression;
        var whole = value is ImplicitObjectCreationExpressionSyntax made ? $"new {old.WithoutTrivia().ToString().TrimEnd('?')}{made.ToString().Substring("new".Length)}" : value.ToString();
        return Named(type) switch
        {
            { Identifier.Text: "Siblings", TypeArgumentList.Arguments: [var held] } =>
                value is LiteralExpressionSyntax && !isNull ? null : $"new({Of(value, old, held, wasCollection) ?? value.ToString()})",
            { Identifier.Text: "Recent", TypeArgumentList.Arguments: [var held] } when !wasCollection => $"{type}.Empty.Push({Of(value, old, held, wasCollection) ?? value.ToString()})",
            { Identifier.Text: "Recent" } => isNull || items?.All(static item => item is not SpreadElementSyntax) == true
                ? $"{type}.Empty{string.Concat((items ?? []).Select(static item => $".Push({item})"))}"
                : $"global::System.Linq.Enumerable.Aggregate({whole}, {type}.Empty, (recent, item) => recent.Push(item))",
            _ when isNull => type is NullableTypeSyntax || !wasCollection ? null : "[]",
            { Identifier.Text: "ImmutableDictionary" } => items is [] ? $"{type.ToString().TrimEnd('?')}.Empty"
                : $"global::System.Collections.Immutable.ImmutableDictionary.ToImmutableDictionary({whole})",
            { Identifier.Text: "ImmutableArray" or "ImmutableList" or "ImmutableHashSet" } =>
                value is CollectionExpressionSyntax ? null : items is null ? $"[.. {whole}]" : $"[{Listed(value)}]",
            _ => null,
        };
    }

    /// <summary>The items, if the expression is nothing but a list of them.</summary>
    private static List<SyntaxNode>? Items(ExpressionSyntax value) => value switch
    {
        CollectionExpressionSyntax collection => [.. collection.Elements],
        BaseObjectCreationExpressionSyntax { ArgumentList: null or { Arguments.Count: 0 }, Initializer: null } => [],
        BaseObjectCreationExpressionSyntax { ArgumentList.Arguments.Count: > 0 } => null,
        _ => Braces(value) is { } braces ? [.. braces.Expressions] : null,
    };

    private static InitializerExpressionSyntax? Braces(ExpressionSyntax value) => value as InitializerExpressionSyntax ?? value.ChildNodes().OfType<InitializerExpressionSyntax>().FirstOrDefault();

    // The text between the braces, so that comments on the items stay.
    private static string Listed(ExpressionSyntax value) => Braces(value) is { } braces
        ? $"{braces.OpenBraceToken.TrailingTrivia}{braces.Expressions.ToFullString()}{braces.CloseBraceToken.LeadingTrivia}" is var inside && inside.Contains('\n') ? inside : inside.Trim()
        : "";
}
