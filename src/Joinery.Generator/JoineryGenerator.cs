using Joinery.Generator.Emitting;
using Joinery.Generator.Exporting;
using Joinery.Generator.Mending;
using Joinery.Generator.Model;
using Joinery.Generator.Reading;
using Joinery.Generator.Rules;
using Joinery.Generator.TableRules;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.Generator;

/// <summary>Writes the merge code of each marked record, and reports the mistakes in its declaration.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class JoineryGenerator : IIncrementalGenerator
{
    internal const string ModelStep = "Model";

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var manual = context.AnalyzerConfigOptionsProvider.Select(static (options, _) => HelpLinks.Manual(options.GlobalOptions));
        var allModels = new List<IncrementalValuesProvider<TypeModel?>>();
        foreach (var marker in Attributes.Roles.Keys)
        {
            var types = context.SyntaxProvider.ForAttributeWithMetadataName(
                $"Joinery.{marker}Attribute", static (node, _) => node is TypeDeclarationSyntax, ReadMarked);

            // Diagnostics point into syntax trees, so they travel apart from the model, which can then be cached.
            var models = types.Select(static (type, _) => type.Model).Where(static model => model is not null).WithTrackingName(ModelStep);
            allModels.Add(models);
            if (Attributes.Roles[marker] == TypeRole.Replicated)
            {
                RuleFiles.Register(context, models);
            }

            context.RegisterSourceOutput(models, static (output, model) => output.AddSource(SourceFile.Name(model!.Header), SourceFile.Write(model)));
            context.RegisterSourceOutput(types.SelectMany(static (type, _) => type.Mistakes).Combine(manual), Report);
        }

        Exporter.Register(context, allModels);
        var strays = context.SyntaxProvider.CreateSyntaxProvider(MayBeStray, FindStray);
        context.RegisterSourceOutput(strays.Where(static stray => stray is not null).Select(static (stray, _) => stray!).Combine(manual), Report);
    }

    private static void Report(SourceProductionContext output, (Diagnostic Mistake, string? Manual) found) => output.ReportDiagnostic(found.Mistake.LinkedTo(found.Manual));

    private static (TypeModel? Model, Diagnostic[] Mistakes) ReadMarked(GeneratorAttributeSyntaxContext context, CancellationToken token)
    {
        // A type comes here once for each marker on each of its parts, and only the first may count.
        if (context.TargetSymbol is not INamedTypeSymbol type
            || type.Markers().FirstOrDefault() is not { } first
            || !context.Attributes.Contains(first))
        {
            return (null, []);
        }

        var inspection = Inspection.Of(type, context.SemanticModel.Compilation, token);
        return (inspection.Model, [.. MemberChanges.AddTo(inspection.Findings)]);
    }

    // In a record, where a stray attribute is likely and its holder counts on this report, an alias must not hide it.
    private static bool MayBeStray(SyntaxNode node, CancellationToken token) =>
        node is AttributeSyntax attribute
        && (attribute.FirstAncestorOrSelf<TypeDeclarationSyntax>() is RecordDeclarationSyntax
            || attribute.Name.DescendantTokens().Any(static part => Attributes.IsForMembers(Attributes.WithoutSuffix(part.ValueText))));

    private static Diagnostic? FindStray(GeneratorSyntaxContext context, CancellationToken token) =>
        context.Node.Parent?.Parent is LocalFunctionStatementSyntax or LambdaExpressionSyntax
            ? PlacementRules.CheckInnerFunction((AttributeSyntax)context.Node, context.SemanticModel, token)
            : FindInUnmarked(context, token);

    private static Diagnostic? FindInUnmarked(GeneratorSyntaxContext context, CancellationToken token) =>
        context.Node.FirstAncestorOrSelf<TypeDeclarationSyntax>() is { } declaration
        && context.SemanticModel.GetDeclaredSymbol(declaration, token) is INamedTypeSymbol type
        && PlacementRules.CheckUnmarked(type) is { } mistake
        && mistake.Location == context.Node.GetLocation()
            ? mistake
            : null;
}
