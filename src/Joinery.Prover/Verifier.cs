using Joinery.Prover.Coordination;
using Joinery.Prover.Model;
using Joinery.Prover.Proofs;
using Joinery.Prover.Repairs;
using Joinery.Prover.Solving;

namespace Joinery.Prover;

/// <summary>Proves a model, or shows how it fails, or says that it could do neither. Not thread-safe.</summary>
/// <param name="solver">Answers the queries, several at a time.</param>
/// <param name="budget">The solver's resource limit for one query.</param>
public sealed class Verifier(ISolver solver, long budget = Verifier.DefaultBudget)
{
    public const long DefaultBudget = 10_000_000;

    private readonly AnswerMemory memory = new();

    /// <exception cref="SolverUnavailableException">No solver could be started.</exception>
    public Verdict Verify(RecordModel record, CancellationToken cancellation) =>
        Guarded(record.Name, () => new RecordProof(record, NewReasoner(meter: null, cancellation)).Run());

    /// <exception cref="SolverUnavailableException">No solver could be started.</exception>
    public Verdict Verify(LatticeModel lattice, CancellationToken cancellation) =>
        Guarded(lattice.Name, () => new(new LatticeProof(lattice, NewReasoner(meter: null, cancellation)).Run(), []));

    /// <summary>Which of a record's calls exclude which, or null if the solver failed.</summary>
    public ExclusionTable? Exclusions(RecordModel record, CancellationToken cancellation)
    {
        try
        {
            return new Exclusions(record, NewReasoner(meter: null, cancellation)).Table();
        }
        catch (SolverFailedException)
        {
            return null;
        }
    }

    /// <summary>Tries variants of a model within a budget of their own. Questions that were answered before cost nothing.</summary>
    public RepairProver ForVariants(long searchBudget, CancellationToken cancellation)
    {
        var meter = new Meter(searchBudget);
        return new(() => NewReasoner(meter, cancellation));
    }

    private Reasoner NewReasoner(Meter? meter, CancellationToken cancellation) => new(new Inquiry(solver, memory, meter, cancellation), budget);

    private static Verdict Guarded(string name, Func<Verdict> verify)
    {
        try
        {
            return verify();
        }
        catch (SolverFailedException failure)
        {
            return new([new(Fault.Undecided, $"Nothing is proved of '{name}', because the solver failed: {failure.Message}")], []);
        }
    }
}
