using System.Collections.Immutable;
using Joinery.Generator.Emitting;
using Joinery.Generator.Reading;
using Joinery.Generator.TableRules;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Joinery.Generator.Rules;

/// <summary>
/// Generators do not see each other's output, so members and types from another one would go unmerged, and a rewritten rule would miss its overloads.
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
        if (OwnOutput(type, SourceFile.Name(TypeReader.Header(type))) is not { } own)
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

        var unseen = inspection.Findings.Sources.Append(type).FirstOrDefault(source => IsWrittenIn(others, source));
        return unseen is null || (inspection.Model is { } model && SourceFile.Write(model) == own.GetText(token).ToString()) ? null : unseen;
    }

    private static void Analyze(SymbolAnalysisContext context)
    {
        var (type, compilation, token) = ((INamedTypeSymbol)context.Symbol, context.Compilation, context.CancellationToken);
        if (type.Role() is null)
        {
            return;
        }

        if (UnseenSource(type, compilation, token) is { } source)
        {
            Report(type, type.Name, source.Name);
        }
        else if (OwnOutput(type, RuleFile.NameFor(TypeReader.Header(type))) is { } rules && GeneratedFiles.OfOthers(rules, compilation) is { IsEmpty: false } others)
        {
            foreach (var (invariant, reached) in RuleFiles.Outdated(type, rules, compilation, token))
            {
                Report(invariant, $"{type.Name}.{invariant.Name}", reached.FirstOrDefault(method => IsWrittenIn(others, method))?.Name ?? "a member");
            }
        }

        void Report(ISymbol place, string name, string unseen) => context.ReportDiagnostic(
            Diagnostic.Create(Mistakes.OtherGenerator, place.Place(), name, unseen).LinkedTo(HelpLinks.Manual(context.Options.AnalyzerConfigOptionsProvider.GlobalOptions)));
    }

    private static bool IsWrittenIn(ImmutableHashSet<SyntaxTree> files, ISymbol symbol) => symbol.DeclaringSyntaxReferences.Any(reference => files.Contains(reference.SyntaxTree));

    private static SyntaxTree? OwnOutput(INamedTypeSymbol type, string name) =>
        type.DeclaringSyntaxReferences.Select(static reference => reference.SyntaxTree).FirstOrDefault(tree => GeneratedFiles.IsNamed(tree, name));
}
