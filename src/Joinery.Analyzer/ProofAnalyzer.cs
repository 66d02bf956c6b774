using System.Collections.Immutable;
using Joinery.Analyzer.Translation;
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
            var solver = new WarySolver(ProcessSolver.Shared(new(Setting("JoinerySolverPath"), Setting("JoineryZ3Path"), Patience)));
            start.RegisterSymbolAction(symbol => Analyze(symbol, solver), SymbolKind.NamedType);
        });
    }

    private static void Analyze(SymbolAnalysisContext context, ISolver solver)
    {
        var type = (INamedTypeSymbol)context.Symbol;
        if (type.HasAttribute("Joinery.ReplicatedAttribute") || type.HasAttribute("Joinery.LatticeAttribute"))
        {
            foreach (var diagnostic in new TypeProof(type, context.Compilation, solver, context.CancellationToken).Run())
            {
                context.ReportDiagnostic(diagnostic);
            }
        }
    }
}
