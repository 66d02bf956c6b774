using System.Collections.Concurrent;
using Joinery.Analyzer.Caching;
using Joinery.Analyzer.Settings;
using Joinery.Prover;
using Joinery.Prover.Solving;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Joinery.Analyzer;

/// <summary>The solver and the cache, as one analyzer uses them in one compilation.</summary>
internal sealed class ProofSession(AnalyzerOptions options, VerdictCache cache, Func<ISolver, ISolver>? observe = null)
{
    // Verdicts rest on the solver's resource limit. This only ends a solver that has stopped answering.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly ProcessSolver solver = ProcessSolver.Shared(new(BuildProperty(options, "JoinerySolverPath"), BuildProperty(options, "JoineryZ3Path"), Patience));
    private readonly ConcurrentDictionary<TimeSpan, ISolver> solvers = [];
    private string? identity;

    public ProofSettings SettingsOf(INamedTypeSymbol type, Action<Diagnostic> complain) => new SettingsReader(options.AnalyzerConfigOptionsProvider, TypeProof.HomeOf(type), complain).Read();

    public ISolver SolverFor(ProofSettings settings) => solvers.GetOrAdd(PatienceFor(settings), patience => new WarySolver(Observed(solver.NewSession(patience))));

    // An observer may answer by itself, so no child is started for it beforehand.
    public IReadOnlyList<Diagnostic> Ask(Question question, SymbolAnalysisContext context, ProofSettings settings) =>
        new CachedProof(cache, SolverFor(settings), identity ??= solver.Identity()) { BeforeProving = observe is null ? solver.Prepare : null }
            .Run((INamedTypeSymbol)context.Symbol, context.Compilation, settings, context.CancellationToken, question);

    private ISolver Observed(ISolver own) => observe?.Invoke(own) ?? own;

    private static string? BuildProperty(AnalyzerOptions options, string name) =>
        options.AnalyzerConfigOptionsProvider.GlobalOptions.TryGetValue("build_property." + name, out var value) && !string.IsNullOrWhiteSpace(value) ? value : null;

    // A solver that is using a larger budget has not hung.
    private static TimeSpan PatienceFor(ProofSettings settings) => TimeSpan.FromTicks(Patience.Ticks * (1 + ((settings.ProofBudget - 1) / Verifier.DefaultBudget)));
}
