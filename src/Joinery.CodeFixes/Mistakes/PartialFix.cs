using System.Collections.Immutable;
using System.Composition;
using Joinery.CodeFixes.Editing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.CodeFixes.Mistakes;

/// <summary>Makes a type and the types around it partial.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(PartialFix))]
[Shared]
public sealed class PartialFix : MistakeFix
{
    public override ImmutableArray<string> FixableDiagnosticIds => ["JOIN001"];

    internal static IEnumerable<Edit> Edits(TypeDeclarationSyntax type) =>
        type.AncestorsAndSelf().OfType<TypeDeclarationSyntax>().Select(static part => Edit.Of(part, Modifiers.AsPartial));

    private protected override IEnumerable<Remedy> Remedies(Diagnostic mistake, SyntaxNode place, SemanticModel model, CancellationToken cancellation) =>
        place is TypeDeclarationSyntax type ? [new($"Make '{type.Identifier.ValueText}' partial", nameof(PartialFix), Edits(type))] : [];
}
