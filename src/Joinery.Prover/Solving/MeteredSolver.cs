namespace Joinery.Prover.Solving;

/// <summary>A search has used up its budget.</summary>
public sealed class BudgetSpentException() : Exception("The budget of the search is spent.");

/// <summary>Ends a search by counting its queries in the solver's resource units, so that its result does not depend on the machine's load.</summary>
internal sealed class MeteredSolver(ISolver solver, long budget) : ISolver
{
    // About what it takes to write out and answer an everyday query.
    private const long UsualCost = 100_000;

    private long left = budget;

    public Answer Check(Query query, CancellationToken cancellation)
    {
        var answer = left > 0 ? solver.Check(query, cancellation) : throw new BudgetSpentException();
        left -= answer.Result == Satisfiability.Unknown ? query.Budget : UsualCost;
        return answer;
    }
}
