using Joinery.Analyzer.Settings;
using Joinery.Generator;
using Joinery.Prover.Solving;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Caching;

/// <summary>Proves a type unless one with the same content has been proved.</summary>
/// <param name="cache">Where verdicts are kept.</param>
/// <param name="solver">Answers the queries.</param>
/// <param name="solverIdentity">Differs for solvers that may answer differently.</param>
internal sealed class CachedProof(VerdictCache cache, ISolver solver, string solverIdentity)
{
    /// <summary>Called when the cache has no verdict, before the type is translated.</summary>
    public Action<CancellationToken>? BeforeProving { get; init; }

    public IReadOnlyList<Diagnostic> Run(INamedTypeSymbol type, Compilation compilation, ProofSettings settings, CancellationToken cancellation, Question question = Question.Verdict)
    {
        var watched = new WatchedSolver(solver);
        var proof = new TypeProof(type, compilation, watched, cancellation) { Question = question, Settings = settings };
        return proof.Guarded(() => Declarations.IsWellFormed(type, compilation, cancellation) ? Recall() : []);

        IReadOnlyList<Diagnostic> Recall()
        {
            var content = new ModelContent(type, compilation, cancellation);
            var key = new VerdictKey(content.Hash, question, settings, solverIdentity);
            if (cache.Find(key) is { } known)
            {
                return [.. known.Select(diagnostic => diagnostic.In(content))];
            }

            BeforeProving?.Invoke(cancellation);
            var found = proof.Decide();
            cancellation.ThrowIfCancellationRequested();

            // Should the prover ever read code that the hash leaves out, that costs time and never gives a stale verdict.
            var stored = found.Select(diagnostic => StoredDiagnostic.Of(diagnostic, content)).ToList();
            if (!watched.HasFailed && proof.Source is { HasMetErrors: false } source && source.CodeRead.All(content.Covers) && !stored.Contains(null))
            {
                cache.Store(key, stored!);
            }

            return found;
        }
    }

    private sealed class WatchedSolver(ISolver inner) : ISolver
    {
        private int unanswered;

        public bool HasFailed => Volatile.Read(ref unanswered) > 0;

        public Answer Check(Query query, CancellationToken cancellation)
        {
            Interlocked.Increment(ref unanswered);
            var answer = inner.Check(query, cancellation);
            if (answer.Failure is null)
            {
                Interlocked.Decrement(ref unanswered);
            }

            return answer;
        }
    }
}
