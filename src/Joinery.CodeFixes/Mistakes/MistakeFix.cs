using Joinery.CodeFixes.Editing;
using Joinery.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace Joinery.CodeFixes.Mistakes;

/// <summary>Offers the remedies for one kind of mistake in a declaration, one at a time or everywhere.</summary>
public abstract class MistakeFix : CodeFixProvider
{
    public sealed override FixAllProvider GetFixAllProvider() => new Everywhere(this);

    public sealed override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var model = await context.Document.GetSemanticModelAsync(context.CancellationToken).ConfigureAwait(false);
        foreach (var mistake in context.Diagnostics)
        {
            foreach (var remedy in RemediesFor(mistake, model!, context.CancellationToken))
            {
                context.RegisterCodeFix(
                    CodeAction.Create(remedy.Title, cancellation => Edit.ApplyAsync(context.Document.Project.Solution, remedy.Edits, cancellation), remedy.Kind),
                    mistake);
            }
        }
    }

    private protected abstract IEnumerable<Remedy> Remedies(Diagnostic mistake, SyntaxNode place, SemanticModel model, CancellationToken cancellation);

    // An editor that runs generators only on save can still show a mistake of an older, longer text.
    private IEnumerable<Remedy> RemediesFor(Diagnostic mistake, SemanticModel model, CancellationToken cancellation) =>
        model.SyntaxTree.GetRoot(cancellation) is var root && root.FullSpan.Contains(mistake.Location.SourceSpan)
            ? Remedies(mistake, root.FindNode(mistake.Location.SourceSpan), model, cancellation)
            : [];

    // It finds the mistakes itself: an editor asks the analyzers that declare an id, and a generator declares none.
    private sealed class Everywhere(MistakeFix fix) : FixAllProvider
    {
        public override Task<CodeAction?> GetFixAsync(FixAllContext context) =>
            Task.FromResult<CodeAction?>(CodeAction.Create("Fix all", cancellation => FixAsync(context, cancellation)));

        private async Task<Solution> FixAsync(FixAllContext context, CancellationToken cancellation)
        {
            var edits = new List<Edit>();
            var only = context.Scope == FixAllScope.Document ? await context.Document!.GetSyntaxTreeAsync(cancellation).ConfigureAwait(false) : null;
            foreach (var project in context.Scope == FixAllScope.Solution ? context.Solution.Projects.Where(static project => project.Language == LanguageNames.CSharp) : [context.Project])
            {
                var compilation = (await project.GetCompilationAsync(cancellation).ConfigureAwait(false))!;
                edits.AddRange(
                    from type in Declarations.MarkedIn(compilation, cancellation)
                    from mistake in Declarations.MistakesOf(type, compilation, cancellation)
                    where context.DiagnosticIds.Contains(mistake.Id) && mistake.Location.SourceTree is { } tree && (only is null || tree == only)
                    from remedy in fix.RemediesFor(mistake, compilation.GetSemanticModel(mistake.Location.SourceTree!), cancellation)
                    where remedy.Kind == context.CodeActionEquivalenceKey
                    from edit in remedy.Edits
                    select edit);
            }

            return await Edit.ApplyAsync(context.Solution, edits, cancellation).ConfigureAwait(false);
        }
    }
}
