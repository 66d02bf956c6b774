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

    /// <summary>The member's first value: a property's initializer or a parameter's default.</summary>
    public static ExpressionSyntax? FirstValue(this SyntaxNode member) => member switch
    {
        ParameterSyntax parameter => parameter.Default?.Value,
        PropertyDeclarationSyntax property => property.Initializer?.Value,
        _ => null,
    };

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
