using System.Collections.Immutable;
using Joinery.Analyzer.Caching;
using Joinery.Analyzer.Repairs;
using Joinery.Analyzer.Translation;
using Joinery.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Joinery.Analyzer;

/// <summary>
/// Points out coordination that is not needed. It stands apart from <see cref="ProofAnalyzer"/> so that no verdict waits
/// for it, and because the compiler skips an analyzer whose diagnostics a build would not print.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class AdviceAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => Descriptors.Advice;

    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterCompilationStartAction(start =>
        {
            var session = new ProofSession(start.Options, VerdictCache.Shared);
            start.RegisterSymbolAction(symbol => Analyze(symbol, session), SymbolKind.NamedType);
        });
    }

    // Wrong settings, unreadable code and a missing solver are for the other analyzer to report.
    private static void Analyze(SymbolAnalysisContext context, ProofSession session)
    {
        var type = (INamedTypeSymbol)context.Symbol;
        if (type.HasAttribute("Joinery.ReplicatedAttribute") && Declarations.IsWellFormed(type, context.Compilation, context.CancellationToken) && AdviceSearch.Applies(type)
            && session.SettingsOf(type, _ => { }) is { RepairBudget: > 0 } settings)
        {
            foreach (var advice in session.Ask(Question.Advice, context, settings).Where(found => Descriptors.Advice.Any(known => known.Id == found.Id)))
            {
                context.ReportDiagnostic(advice.LinkedTo(HelpLinks.Manual(context.Options.AnalyzerConfigOptionsProvider.GlobalOptions)));
            }
        }
    }
}
