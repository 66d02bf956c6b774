using System.Collections.Immutable;
using Joinery.Analyzer.Caching;
using Joinery.Analyzer.Translation;
using Joinery.Prover.Solving;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Joinery.Analyzer;

/// <summary>Proves each [Replicated] and [Lattice] type of a compilation.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ProofAnalyzer : DiagnosticAnalyzer
{
    private readonly VerdictCache cache;
    private readonly Func<ISolver, ISolver> observe;

    public ProofAnalyzer()
        : this(VerdictCache.Shared, solver => solver)
    {
    }

    internal ProofAnalyzer(VerdictCache cache, Func<ISolver, ISolver> observe) => (this.cache, this.observe) = (cache, observe);

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => Descriptors.All;

    public override void Initialize(AnalysisContext context)
    {
        // A model in a file that a tool wrote needs its proof as much as any other.
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.EnableConcurrentExecution();
        context.RegisterCompilationStartAction(start =>
        {
            var session = new ProofSession(start.Options, cache, observe);
            start.RegisterSymbolAction(symbol => Analyze(symbol, session), SymbolKind.NamedType);
        });
    }

    private static void Analyze(SymbolAnalysisContext context, ProofSession session)
    {
        var type = (INamedTypeSymbol)context.Symbol;
        if (type.HasAttribute("Joinery.ReplicatedAttribute") || type.HasAttribute("Joinery.LatticeAttribute"))
        {
            foreach (var diagnostic in session.Ask(Question.Verdict, context, session.SettingsOf(type, context.ReportDiagnostic)))
            {
                context.ReportDiagnostic(diagnostic);
            }
        }
    }
}
