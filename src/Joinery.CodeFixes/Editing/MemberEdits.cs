using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.CodeFixes.Editing;

/// <summary>Edits that are the same for a positional member and a property, and keep comments and layout.</summary>
internal static class MemberEdits
{
    /// <summary>The parameter or the member declaration that a node is part of.</summary>
    public static SyntaxNode? Member(this SyntaxNode node) => node.AncestorsAndSelf().FirstOrDefault(static part => part is ParameterSyntax or MemberDeclarationSyntax);

    public static TypeSyntax? DeclaredType(this SyntaxNode member) => member switch
    {
        ParameterSyntax parameter => parameter.Type,
        PropertyDeclarationSyntax property => property.Type,
        _ => null,
    };

    public static PropertyDeclarationSyntax WithFirstValue(this PropertyDeclarationSyntax property, ExpressionSyntax value) => property.Initializer is { } old
        ? property.WithInitializer(old.WithValue(value.WithTriviaFrom(old.Value)))
        : property.WithTrailingTrivia(SyntaxFactory.Space)
            .WithInitializer(SyntaxFactory.EqualsValueClause(SyntaxFactory.Token([], SyntaxKind.EqualsToken, [SyntaxFactory.Space]), value))
            .WithSemicolonToken(SyntaxFactory.Token([], SyntaxKind.SemicolonToken, property.GetTrailingTrivia()));

    /// <summary>Puts the list first, on the member's own line and below its comments.</summary>
    public static SyntaxNode WithAttribute(this SyntaxNode member, AttributeListSyntax list)
    {
        var placed = list.WithLeadingTrivia(member.GetLeadingTrivia()).WithTrailingTrivia(SyntaxFactory.Space);
        return member.WithLeadingTrivia() switch
        {
            ParameterSyntax parameter => parameter.WithAttributeLists(parameter.AttributeLists.Insert(0, placed)),
            MemberDeclarationSyntax declaration => declaration.WithAttributeLists(declaration.AttributeLists.Insert(0, placed)),
            _ => member,
        };
    }
}
