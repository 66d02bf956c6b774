namespace Joinery.Prover.Solving;

/// <summary>Stops asking a solver that keeps failing, so that a build waits for a hung one twice and not once for each type.</summary>
public sealed class WarySolver(ISolver solver) : ISolver
{
    private const int MostFailuresInARow = 2;

    private int failuresInARow;
    private volatile Answer? lastFailure;

    public Answer Check(Query query, CancellationToken cancellation)
    {
        if (Volatile.Read(ref failuresInARow) >= MostFailuresInARow)
        {
            return lastFailure!;
        }

        var answer = solver.Check(query, cancellation);
        if (answer.Failure is null)
        {
            Interlocked.Exchange(ref failuresInARow, 0);
        }
        else
        {
            lastFailure = answer;
            Interlocked.Increment(ref failuresInARow);
        }

        return answer;
    }
}
