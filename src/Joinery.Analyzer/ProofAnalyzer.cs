using System.Collections.Immutable;
using Joinery.Analyzer.Caching;
using Joinery.Analyzer.Reporting;
using Joinery.Analyzer.Translation;
using Joinery.Generator;
using Joinery.Prover.Solving;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Joinery.Analyzer;

/// <summary>Proves each [Replicated] and [Lattice] type of a compilation.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ProofAnalyzer : DiagnosticAnalyzer
{
    private readonly VerdictCache cache;
    private readonly Func<ISolver, ISolver>? observe;

    public ProofAnalyzer()
        : this(VerdictCache.Shared, observe: null)
    {
    }

    internal ProofAnalyzer(VerdictCache cache, Func<ISolver, ISolver>? observe) => (this.cache, this.observe) = (cache, observe);

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => Descriptors.All;

    public override void Initialize(AnalysisContext context)
    {
        // A model in a file that a tool wrote needs its proof as much as any other.
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.EnableConcurrentExecution();
        context.RegisterCompilationStartAction(start =>
        {
            var session = new ProofSession(start.Options, cache, observe);
            var manual = HelpLinks.Manual(start.Options.AnalyzerConfigOptionsProvider.GlobalOptions);
            var report = ReportRequest.Find(start.Options.AdditionalFiles, start.CancellationToken) is { } request ? new Report(request, manual) : null;
            start.RegisterSymbolAction(symbol => Analyze(symbol, session, report, manual), SymbolKind.NamedType);
            if (report is not null)
            {
                start.RegisterCompilationEndAction(report.Write);
            }
        });
    }

    internal static bool Proves(INamedTypeSymbol type) => type.HasAttribute("Joinery.ReplicatedAttribute") || type.HasAttribute("Joinery.LatticeAttribute");

    private static void Analyze(SymbolAnalysisContext context, ProofSession session, Report? report, string? manual)
    {
        void Say(Diagnostic diagnostic) => context.ReportDiagnostic(diagnostic.LinkedTo(manual));
        var type = (INamedTypeSymbol)context.Symbol;
        if (Proves(type))
        {
            var settings = session.SettingsOf(type, Say);
            foreach (var diagnostic in report?.Prove(context, session.SolverFor(settings), settings) ?? session.Ask(Question.Verdict, context, settings))
            {
                Say(diagnostic);
            }
        }
    }
}
