using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Editing;
using Microsoft.CodeAnalysis.Simplification;

namespace Joinery.CodeFixes.Editing;

/// <summary>Names in new code are written in full, and then made as short as the file allows.</summary>
internal static class Imports
{
    private static readonly SyntaxAnnotation Full = new();

    /// <summary>Marks a node whose <c>global::</c> names are for <see cref="ShortenAsync"/>.</summary>
    public static TNode WithFullNames<TNode>(this TNode node)
        where TNode : SyntaxNode => node.WithAdditionalAnnotations(Full, Simplifier.Annotation);

    /// <summary>A list of one attribute of Joinery's, from text such as <c>Escrow(Min = 0)</c>.</summary>
    public static AttributeListSyntax AttributeList(string attribute) =>
        SyntaxFactory.ParseMemberDeclaration($"[global::Joinery.{attribute}] class C;")!.AttributeLists[0].WithoutTrivia().WithFullNames();

    /// <summary>Adds the usings that the marked nodes need, unless one would change what another name means.</summary>
    public static async Task<Document> ShortenAsync(Document document, CancellationToken cancellation)
    {
        document = await ImportAdder.AddImportsAsync(document, Full, cancellationToken: cancellation).ConfigureAwait(false);
        return await Simplifier.ReduceAsync(document, Simplifier.Annotation, cancellationToken: cancellation).ConfigureAwait(false);
    }
}
