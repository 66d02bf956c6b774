using BenchmarkDotNet.Attributes;
using Joinery.Prover.Solving;
using Joinery.Prover.Terms;

namespace Joinery.Benchmarks.Proofs;

/// <summary>Starting the bundled solver, one trivial answer from it, and ending it.</summary>
public class SolverStart
{
    private readonly Query trivial = new([Term.Apply(new("p", Sort.Bool))], Budget: 1000);

    [Benchmark]
    public Answer FirstAnswer()
    {
        using var solver = new ProcessSolver(TestSolver.Options);
        return solver.Check(trivial, CancellationToken.None) is { Result: Satisfiability.Satisfiable } answer ? answer : throw new InvalidOperationException("The solver did not answer.");
    }
}
