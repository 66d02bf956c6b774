namespace Joinery.Prover.Solving;

/// <summary>A search has used up its budget.</summary>
public sealed class BudgetSpentException() : Exception("The budget of the search is spent.");

/// <summary>Ends a search by counting its queries in the solver's resource units, so that its result does not depend on the machine's load.</summary>
internal sealed class Meter(long budget)
{
    // About what it takes to write out and answer an everyday query.
    private const long UsualCost = 100_000;

    private long left = budget;

    /// <exception cref="BudgetSpentException">Nothing is left for another query.</exception>
    public void Admit()
    {
        if (left <= 0)
        {
            throw new BudgetSpentException();
        }
    }

    public void Charge(Query query, Answer answer) => left -= answer.Result == Satisfiability.Unknown ? query.Budget : UsualCost;
}
