using System.Collections.Immutable;
using System.Composition;
using Joinery.CodeFixes.Editing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.CodeFixes.Mistakes;

/// <summary>Replaces a setter by an init accessor.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(InitFix))]
[Shared]
public sealed class InitFix : MistakeFix
{
    public override ImmutableArray<string> FixableDiagnosticIds => ["JOIN011"];

    internal static Edit ToInit(AccessorDeclarationSyntax setter) => Edit.Of(setter, static current => SyntaxFactory.AccessorDeclaration(
        SyntaxKind.InitAccessorDeclaration,
        current.AttributeLists,
        current.Modifiers,
        SyntaxFactory.Token(SyntaxKind.InitKeyword).WithTriviaFrom(current.Keyword),
        current.Body,
        current.ExpressionBody,
        current.SemicolonToken));

    private protected override IEnumerable<Remedy> Remedies(Diagnostic mistake, SyntaxNode place, SemanticModel model, CancellationToken cancellation) =>
        place.IsKind(SyntaxKind.SetAccessorDeclaration) ? [new("Replace 'set' by 'init'", nameof(InitFix), [ToInit((AccessorDeclarationSyntax)place)])] : [];
}
