using System.Collections.Immutable;
using System.Composition;
using Joinery.CodeFixes.Editing;
using Joinery.Generator.Repairs;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace Joinery.CodeFixes.Repairs;

/// <summary>Applies the repairs and the advice that the analyzer has proved.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(RepairFix))]
[Shared]
public sealed class RepairFix : CodeFixProvider
{
    public override ImmutableArray<string> FixableDiagnosticIds => ["JOIN201", "JOIN402", "JOIN403"];

    // Each is proved alone. Two locks that can each go may not both go.
    public override FixAllProvider? GetFixAllProvider() => null;

    public override Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        foreach (var diagnostic in context.Diagnostics)
        {
            foreach (var repair in Repair.FromProperties(diagnostic.Properties))
            {
                var title = char.ToUpperInvariant(repair.Description[0]) + repair.Description.Substring(1);
                context.RegisterCodeFix(CodeAction.Create(title, cancellation => ApplyAsync(context.Document.Project, repair, cancellation), title), diagnostic);
            }
        }

        return Task.CompletedTask;
    }

    private static async Task<Solution> ApplyAsync(Project project, Repair repair, CancellationToken cancellation)
    {
        var (solution, compilation) = (project.Solution, await project.GetCompilationAsync(cancellation).ConfigureAwait(false));
        foreach (var file in AttributeEdit.Changes(repair.Edits, compilation!, cancellation) ?? Enumerable.Empty<IGrouping<SyntaxTree, TextChange>>())
        {
            var document = solution.GetDocument(project.GetDocumentId(file.Key))!;
            solution = (await ChangeAsync(document, [.. file], cancellation).ConfigureAwait(false)).Project.Solution;
        }

        return solution;
    }

    private static async Task<Document> ChangeAsync(Document document, List<TextChange> changes, CancellationToken cancellation)
    {
        var written = changes.Select((change, index) =>
            new TextSpan(change.Span.Start + changes.Take(index).Sum(earlier => earlier.NewText!.Length - earlier.Span.Length), change.NewText!.Length)).ToList();
        document = document.WithText((await document.GetTextAsync(cancellation).ConfigureAwait(false)).WithChanges(changes));
        var root = (await document.GetSyntaxRootAsync(cancellation).ConfigureAwait(false))!;
        var added = root.DescendantNodes().OfType<AttributeSyntax>().Where(attribute => written.Exists(span => span.Contains(attribute.Span)));
        return await Imports.ShortenAsync(document.WithSyntaxRoot(root.ReplaceNodes(added, static (_, attribute) => attribute.WithFullNames())), cancellation).ConfigureAwait(false);
    }
}
