using System.Collections.Immutable;
using System.Composition;
using Joinery.CodeFixes.Editing;
using Joinery.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace Joinery.CodeFixes.Replay;

/// <summary>Adds a class that replays a counterexample. It goes below the type, where it can name all that the type can and every editor can put it.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(ReplayFix))]
[Shared]
public sealed class ReplayFix : CodeFixProvider
{
    public override ImmutableArray<string> FixableDiagnosticIds => ["JOIN101", "JOIN102", "JOIN103", "JOIN104", "JOIN201"];

    // It mends nothing, so there is nothing to do everywhere.
    public override FixAllProvider? GetFixAllProvider() => null;

    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var root = (await context.Document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false))!;
        foreach (var diagnostic in context.Diagnostics)
        {
            if (diagnostic.Properties.TryGetValue(ReplayProperties.Code, out var code) && root.FindToken(context.Span.Start).Parent?.FirstAncestorOrSelf<TypeDeclarationSyntax>() is { } type)
            {
                var title = $"Add code that replays this counterexample ({Parse(code!).Identifier.ValueText})";
                context.RegisterCodeFix(CodeAction.Create(title, cancellation => AddAsync(context.Document, type, code!, cancellation), title, CodeActionPriority.Low), diagnostic);
            }
        }
    }

    private static ClassDeclarationSyntax Parse(string code) => (ClassDeclarationSyntax)SyntaxFactory.ParseMemberDeclaration(code)!;

    private static async Task<Document> AddAsync(Document document, TypeDeclarationSyntax type, string code, CancellationToken cancellation)
    {
        var model = (await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false))!;
        var replay = Parse(LaidOut(code, type, await document.GetTextAsync(cancellation).ConfigureAwait(false)));
        var name = Enumerable.Range(1, int.MaxValue - 1).Select(number => number == 1 ? replay.Identifier.Text : FormattableString.Invariant($"{replay.Identifier.Text}{number}"))
            .First(candidate => model.LookupSymbols(type.SpanStart, name: candidate).IsEmpty);
        replay = replay.WithIdentifier(SyntaxFactory.Identifier(name).WithTriviaFrom(replay.Identifier));

        var root = (CompilationUnitSyntax)type.SyntaxTree.GetRoot(cancellation).InsertNodesAfter(type, [replay.WithFullNames()]);
        var needsLinq = (code.Contains(".All(") || code.Contains(".SequenceEqual(")) && model.LookupNamespacesAndTypes(type.SpanStart, name: nameof(Enumerable)).IsEmpty;
        var linq = SyntaxFactory.UsingDirective(SyntaxFactory.ParseName("System.Linq"));
        return await Imports.ShortenAsync(document.WithSyntaxRoot(needsLinq ? root.AddUsings(linq) : root), cancellation).ConfigureAwait(false);
    }

    // With the file's own line ends, as deep as the type, and after a blank line.
    private static string LaidOut(string code, TypeDeclarationSyntax type, SourceText text)
    {
        var lineEnd = text.Lines[0].EndIncludingLineBreak - text.Lines[0].End == 2 ? "\r\n" : "\n";
        var indent = new string([.. text.Lines.GetLineFromPosition(type.SpanStart).ToString().TakeWhile(char.IsWhiteSpace)]);
        var gap = type.GetTrailingTrivia().Any(SyntaxKind.EndOfLineTrivia) ? lineEnd : lineEnd + lineEnd;
        return gap + string.Concat(code.Split('\n').Select(line => (line.Length == 0 ? line : indent + line) + lineEnd));
    }
}
