using Joinery.Prover.Solving;

namespace Joinery.Analyzer.Tests.Harness;

/// <summary>Lets a test step in between the prover and a solver.</summary>
internal sealed class ScriptedSolver(Func<Query, CancellationToken, Answer> answer) : ISolver
{
    public Answer Check(Query query, CancellationToken cancellation) => answer(query, cancellation);
}
