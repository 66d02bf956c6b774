using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.Generator.Slicing;

/// <summary>The declaration of one member, or that of a type without its members.</summary>
/// <param name="Syntax">The whole declaration.</param>
/// <param name="HasCode">Whether its bodies and initializers belong to it, and not only its signature.</param>
public sealed record Part(MemberDeclarationSyntax Syntax, bool HasCode)
{
    /// <summary>The nodes that have an operation tree.</summary>
    public IEnumerable<SyntaxNode> Code => !HasCode ? [] : Syntax switch
    {
        BaseMethodDeclarationSyntax => [Syntax],
        TypeDeclarationSyntax type => type.BaseList?.Types.OfType<PrimaryConstructorBaseTypeSyntax>() ?? [],
        _ => Syntax.DescendantNodes(node => Includes(node) && !IsCode(node) && node is not AccessorDeclarationSyntax).Where(static node => IsCode(node) || node is AccessorDeclarationSyntax),
    };

    /// <summary>Its tokens, in order.</summary>
    public IEnumerable<SyntaxToken> Tokens => Syntax.DescendantTokens(Includes);

    /// <summary>Whether the node is a body or an initializer of a member.</summary>
    public static bool IsCode(SyntaxNode node) => node is ConstructorInitializerSyntax
        or BlockSyntax { Parent: BaseMethodDeclarationSyntax or AccessorDeclarationSyntax }
        or ArrowExpressionClauseSyntax { Parent: MemberDeclarationSyntax or AccessorDeclarationSyntax }
        or EqualsValueClauseSyntax { Parent: MemberDeclarationSyntax or VariableDeclaratorSyntax { Parent.Parent: MemberDeclarationSyntax } };

    /// <summary>The operations of its code.</summary>
    public IEnumerable<IOperation> OperationsIn(SemanticModel model, CancellationToken token) =>
        Code.Select(code => model.GetOperation(code, token)).OfType<IOperation>().SelectMany(Operations.Walk);

    /// <summary>Whether a node, whose parent belongs to the part, does too.</summary>
    public bool Includes(SyntaxNode node) => node == Syntax || (node is not MemberDeclarationSyntax && (HasCode || !IsCode(node)));
}
