using Microsoft.CodeAnalysis;

namespace Joinery.CodeFixes.Editing;

/// <summary>A change to one node, in any document. It is given the node with the edits inside it already made.</summary>
internal sealed record Edit(SyntaxNode Node, Func<SyntaxNode, SyntaxNode> Change)
{
    public static Edit Of<TNode>(TNode node, Func<TNode, SyntaxNode> change)
        where TNode : SyntaxNode => new(node, current => change((TNode)current));

    /// <summary>Makes all edits at once, so that none moves the place of another. Generated files are left alone.</summary>
    public static async Task<Solution> ApplyAsync(Solution solution, IEnumerable<Edit> edits, CancellationToken cancellation)
    {
        var changed = solution;
        foreach (var file in edits.GroupBy(static edit => edit.Node.SyntaxTree))
        {
            if (solution.GetDocument(file.Key) is { } document and not SourceGeneratedDocument)
            {
                var changes = file.ToLookup(static edit => edit.Node);
                var root = await file.Key.GetRootAsync(cancellation).ConfigureAwait(false);
                root = root.ReplaceNodes(changes.Select(static node => node.Key), (node, current) => changes[node].Aggregate(current, static (made, edit) => edit.Change(made)));
                var shortened = await Imports.ShortenAsync(document.WithSyntaxRoot(root), cancellation).ConfigureAwait(false);
                changed = changed.WithDocumentSyntaxRoot(document.Id, (await shortened.GetSyntaxRootAsync(cancellation).ConfigureAwait(false))!);
            }
        }

        return changed;
    }
}
