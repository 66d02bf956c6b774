using System.Collections.Immutable;
using Joinery.Generator.Emitting;
using Joinery.Generator.Model;
using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Joinery.Generator.Exporting;

/// <summary>Adds its export to a library.</summary>
internal static class Exporter
{
    public const string FileName = "Joinery-Export.g.cs";

    // Merge code uses these without the library's own source doing so.
    private static readonly string[] AlwaysReferenced = ["Joinery", "System.Collections.Immutable", "System.Linq"];

    /// <summary>The attributes that an export starts from.</summary>
    public static IEnumerable<string> Markers => Attributes.Roles.Keys.Append(Attributes.Exported);

    public static void Register(IncrementalGeneratorInitializationContext context, IEnumerable<IncrementalValuesProvider<TypeModel?>> models)
    {
        var marked = Gather(Markers.Select(marker =>
            context.SyntaxProvider.ForAttributeWithMetadataName($"Joinery.{marker}Attribute", static (_, _) => true, static (found, _) => found.TargetNode)));
        var drafts = context.CompilationProvider.Combine(context.AnalyzerConfigOptionsProvider.Select(static (options, _) => Choice(options))).Combine(marked.Combine(Gather(models)))
            .Select(static (input, token) => input is ((var compilation, var choice), (var nodes, var all)) && (choice ?? compilation.Options.OutputKind == OutputKind.DynamicallyLinkedLibrary)
                ? Read(compilation, nodes, all, token)
                : null);
        context.RegisterSourceOutput(drafts, static (output, draft) =>
        {
            if (draft is { Written: var export })
            {
                var generated = draft.Models.Select(model => MergeCode(model, export.Language, output.CancellationToken));
                output.AddSource(FileName, ExportFormat.Write(export with { Files = new(export.Files.Concat(generated)) }));
            }
        });
    }

    private static IncrementalValueProvider<ImmutableArray<T>> Gather<T>(IEnumerable<IncrementalValuesProvider<T>> providers) =>
        providers.Select(static provider => provider.Collect()).Aggregate(static (left, right) => left.Combine(right).Select(static (both, _) => both.Left.AddRange(both.Right)));

    // Anything but a plain yes keeps the source out, as a misspelt no must not publish it.
    private static bool? Choice(AnalyzerConfigOptionsProvider options) =>
        options.GlobalOptions.TryGetValue("build_property.JoineryExport", out var value) && !string.IsNullOrWhiteSpace(value) ? bool.TryParse(value, out var isOn) && isOn : null;

    private static Draft? Read(Compilation compilation, ImmutableArray<SyntaxNode> marked, ImmutableArray<TypeModel?> models, CancellationToken token)
    {
        if (marked.IsEmpty)
        {
            return null;
        }

        var scope = new ExportScope(compilation, marked.Select(node => compilation.GetSemanticModel(node.SyntaxTree).GetDeclaredSymbol(node, token)).OfType<ISymbol>(), token);
        var parts = scope.Slice.Files.ToDictionary(static file => file[0].Syntax.SyntaxTree);
        if (parts.Count == 0)
        {
            return null;
        }

        var files = compilation.SyntaxTrees.Select(tree => (CompilationUnitSyntax)tree.GetRoot(token))
            .Where(file => parts.ContainsKey(file.SyntaxTree) || file.Usings.Any(static directive => directive.GlobalKeyword.RawKind != 0))
            .Select(file => new ExportPrinter(scope, parts.TryGetValue(file.SyntaxTree, out var own) ? own : []).Print(file));
        var references = scope.Slice.Foreign.Select(static type => type.ContainingAssembly?.Name).OfType<string>().Union(AlwaysReferenced).OrderBy(static name => name, StringComparer.Ordinal);
        HashSet<string> names = [.. scope.Slice.Symbols.OfType<INamedTypeSymbol>().Where(static type => type.Role() is not null).Select(static type => TypeReader.Header(type).MetadataName)];
        return new(
            new(compilation.Assembly.Name, ((CSharpCompilation)compilation).LanguageVersion, compilation.Options.CheckOverflow, new(references), new(files)),
            new(models.OfType<TypeModel>().Where(model => names.Contains(model.Header.MetadataName))));
    }

    private static ExportedFile MergeCode(TypeModel model, LanguageVersion language, CancellationToken token)
    {
        var file = CSharpSyntaxTree.ParseText(SourceFile.Write(model), new CSharpParseOptions(language, DocumentationMode.None), cancellationToken: token).GetRoot(token);
        var replicas = file.DescendantNodes(static node => node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax or TypeDeclarationSyntax).OfType<ClassDeclarationSyntax>()
            .Where(static type => type.Identifier.Text is Identifiers.Replica or Identifiers.ReplicaState && !type.Modifiers.Any(SyntaxKind.PartialKeyword));
        return new(file.RemoveNodes(replicas, SyntaxRemoveOptions.KeepNoTrivia)!.ToFullString(), IsGenerated: true, new([]));
    }

    /// <summary>Equal for most edits, which spares writing the merge code again and compressing it.</summary>
    private sealed record Draft(Export Written, EquatableArray<TypeModel> Models);
}
