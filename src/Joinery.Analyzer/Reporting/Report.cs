using System.Collections.Concurrent;
using Joinery.Analyzer.Settings;
using Joinery.Prover;
using Joinery.Prover.Solving;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Joinery.Analyzer.Reporting;

/// <summary>The report of one compilation. Its proofs go past the cache, which keeps neither runs nor queries.</summary>
internal sealed class Report(ReportRequest request, string? manual)
{
    private readonly ConcurrentBag<TypeReport> types = [];

    public IReadOnlyList<Diagnostic> Prove(SymbolAnalysisContext context, ISolver solver, ProofSettings settings)
    {
        var (type, cancellation) = ((INamedTypeSymbol)context.Symbol, context.CancellationToken);
        var proof = new TypeProof(type, context.Compilation, request.Logging(solver, type), cancellation) { Settings = settings };
        var diagnostics = proof.Run();
        var reader = new ReportReader(request, context.Compilation, manual, cancellation);

        // An exception here would cost the build its errors, so a failure becomes one more of them.
        var failure = proof.Guarded(() =>
        {
            types.Add(DeepThread.Run(() => reader.Read(type, proof.Verdict, diagnostics, new(solver, settings.ProofBudget))));
            return [];
        });
        if (failure.Count > 0)
        {
            types.Add(reader.Failed(type, failure));
        }

        return [.. diagnostics, .. failure];
    }

    public void Write(CompilationAnalysisContext context) => request.Write(context.Compilation, types);
}
