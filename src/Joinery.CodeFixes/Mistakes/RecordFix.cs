using System.Collections.Immutable;
using System.Composition;
using Joinery.CodeFixes.Editing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.CodeFixes.Mistakes;

/// <summary>Turns a class or struct into a record: a marked one, or one that a member holds as a value.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(RecordFix))]
[Shared]
public sealed class RecordFix : MistakeFix
{
    public override ImmutableArray<string> FixableDiagnosticIds => ["JOIN002", "JOIN010", "JOIN039"];

    private protected override IEnumerable<Remedy> Remedies(Diagnostic mistake, SyntaxNode place, SemanticModel model, CancellationToken cancellation)
    {
        var marked = mistake.Id == "JOIN002" ? place as TypeDeclarationSyntax : null;
        var types = marked is not null
            ? [model.GetDeclaredSymbol(marked, cancellation)]
            : (place.Member()?.DeclaredType()?.DescendantNodesAndSelf() ?? []).OfType<SimpleNameSyntax>().Select(name => model.GetSymbolInfo(name, cancellation).Symbol?.OriginalDefinition);
        return types.Distinct(SymbolEqualityComparer.Default).OfType<INamedTypeSymbol>().Where(CanBeRecord).Select(type => new Remedy(
            $"Make '{type.Name}' a record",
            nameof(RecordFix),
            Parts(type, cancellation).SelectMany(part => Edits(part).Concat(marked is null ? [] : PartialFix.Edits(part)))));
    }

    // A record has no base class but a record, and the compiler alone writes these members.
    private static bool CanBeRecord(INamedTypeSymbol type) =>
        type is { TypeKind: TypeKind.Class or TypeKind.Struct, IsRecord: false, IsStatic: false, IsRefLikeType: false, DeclaringSyntaxReferences.IsEmpty: false }
        && type.BaseType is { SpecialType: SpecialType.System_Object or SpecialType.System_ValueType }
        && !type.GetMembers().Any(static member => member.Name is "Clone" or WellKnownMemberNames.EqualityOperatorName || member is { Name: nameof(Equals), IsOverride: true });

    private static IEnumerable<TypeDeclarationSyntax> Parts(INamedTypeSymbol type, CancellationToken cancellation) =>
        type.DeclaringSyntaxReferences.Select(part => part.GetSyntax(cancellation)).OfType<TypeDeclarationSyntax>();

    private static IEnumerable<Edit> Edits(TypeDeclarationSyntax part) =>
        (part is ClassDeclarationSyntax ? part.Members : []).OfType<PropertyDeclarationSyntax>()
            .Where(static property => !property.Modifiers.Any(SyntaxKind.StaticKeyword) && !IsLocal(property))
            .SelectMany(static property => property.AccessorList?.Accessors ?? [])
            .Where(static accessor => accessor.IsKind(SyntaxKind.SetAccessorDeclaration) && accessor is { Body: null, ExpressionBody: null })
            .Select(InitFix.ToInit)
            .Append(Edit.Of(part, AsRecord));

    private static bool IsLocal(PropertyDeclarationSyntax property) => property.AttributeLists.SelectMany(static list => list.Attributes)
        .Any(static attribute => attribute.Name.GetLastToken().ValueText is "NotReplicated" or "NotReplicatedAttribute");

    private static TypeDeclarationSyntax AsRecord(TypeDeclarationSyntax type) => type is RecordDeclarationSyntax ? type : SyntaxFactory.RecordDeclaration(
        type is StructDeclarationSyntax ? SyntaxKind.RecordStructDeclaration : SyntaxKind.RecordDeclaration,
        type.AttributeLists,
        type.Modifiers,
        SyntaxFactory.Token(type.Keyword.LeadingTrivia, SyntaxKind.RecordKeyword, type is StructDeclarationSyntax ? [SyntaxFactory.Space] : type.Keyword.TrailingTrivia),
        type is StructDeclarationSyntax ? type.Keyword.WithLeadingTrivia() : default,
        type.Identifier,
        type.TypeParameterList,
        type.ParameterList,
        type.BaseList,
        type.ConstraintClauses,
        type.OpenBraceToken,
        type.Members,
        type.CloseBraceToken,
        type.SemicolonToken);
}
