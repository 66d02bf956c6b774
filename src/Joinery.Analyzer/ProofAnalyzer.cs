using System.Collections.Concurrent;
using System.Collections.Immutable;
using Joinery.Analyzer.Caching;
using Joinery.Analyzer.Settings;
using Joinery.Analyzer.Translation;
using Joinery.Prover;
using Joinery.Prover.Solving;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Joinery.Analyzer;

/// <summary>Proves each [Replicated] and [Lattice] type of a compilation.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ProofAnalyzer : DiagnosticAnalyzer
{
    // Verdicts rest on the solver's resource limit. This only ends a solver that has stopped answering.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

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
            var settings = start.Options.AnalyzerConfigOptionsProvider.GlobalOptions;
            string? Setting(string name) => settings.TryGetValue("build_property." + name, out var value) && !string.IsNullOrWhiteSpace(value) ? value : null;
            var solver = ProcessSolver.Shared(new(Setting("JoinerySolverPath"), Setting("JoineryZ3Path"), Patience));
            var proofs = new ConcurrentDictionary<TimeSpan, CachedProof>();
            CachedProof Proof(TimeSpan patience) => proofs.GetOrAdd(patience, _ => new(cache, new WarySolver(observe(solver.WithTimeout(patience))), solver.Identity()));
            start.RegisterSymbolAction(symbol => Analyze(symbol, Proof), SymbolKind.NamedType);
        });
    }

    private static void Analyze(SymbolAnalysisContext context, Func<TimeSpan, CachedProof> proofWith)
    {
        var type = (INamedTypeSymbol)context.Symbol;
        if (type.HasAttribute("Joinery.ReplicatedAttribute") || type.HasAttribute("Joinery.LatticeAttribute"))
        {
            var settings = new SettingsReader(context.Options.AnalyzerConfigOptionsProvider, TypeProof.HomeOf(type), context.ReportDiagnostic).Read();
            foreach (var diagnostic in proofWith(PatienceFor(settings)).Run(type, context.Compilation, settings, context.CancellationToken))
            {
                context.ReportDiagnostic(diagnostic);
            }
        }
    }

    // A solver that is using a larger budget has not hung.
    private static TimeSpan PatienceFor(ProofSettings settings) =>
        TimeSpan.FromTicks(Patience.Ticks * (1 + ((Math.Max(settings.ProofBudget, settings.RepairBudget) - 1) / Verifier.DefaultBudget)));
}
