using System.Collections.Immutable;
using Joinery.Generator.Emitting;
using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Joinery.Generator.Rules;

/// <summary>
/// Generators do not see each other's output, so members and types from another one would go unmerged.
/// Only an analyzer can notice that, as it runs after them all. The generator reports every other mistake itself,
/// because the compiler skips analyzers when a declaration has errors.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class OtherGeneratorAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => [Mistakes.OtherGenerator];

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterSymbolAction(Analyze, SymbolKind.NamedType);
    }

    /// <summary>Something from another generator that would have changed the type's generated code.</summary>
    public static ISymbol? UnseenSource(INamedTypeSymbol type, Compilation compilation, CancellationToken token)
    {
        if (OwnOutput(type) is not { } own)
        {
            return null;
        }

        var others = GeneratedFiles.OfOthers(own, compilation);
        if (others.IsEmpty)
        {
            return null;
        }

        var inspection = Inspection.Of(type, compilation, token);
        if (inspection is { Findings.IsClean: true, IsWellFormed: false })
        {
            // The fault is in a type that this one holds, and is reported there.
            return null;
        }

        var unseen = inspection.Findings.Sources.Append(type)
            .FirstOrDefault(source => source.DeclaringSyntaxReferences.Any(reference => others.Contains(reference.SyntaxTree)));
        return unseen is null || (inspection.Model is { } model && SourceFile.Write(model) == own.GetText(token).ToString()) ? null : unseen;
    }

    private static void Analyze(SymbolAnalysisContext context)
    {
        var type = (INamedTypeSymbol)context.Symbol;
        if (type.Role() is not null && UnseenSource(type, context.Compilation, context.CancellationToken) is { } source)
        {
            var manual = HelpLinks.Manual(context.Options.AnalyzerConfigOptionsProvider.GlobalOptions);
            context.ReportDiagnostic(Diagnostic.Create(Mistakes.OtherGenerator, type.Place(), type.Name, source.Name).LinkedTo(manual));
        }
    }

    private static SyntaxTree? OwnOutput(INamedTypeSymbol type)
    {
        var name = SourceFile.Name(TypeReader.Header(type));
        return type.DeclaringSyntaxReferences
            .Select(static reference => reference.SyntaxTree)
            .FirstOrDefault(tree => GeneratedFiles.IsNamed(tree, name));
    }
}
