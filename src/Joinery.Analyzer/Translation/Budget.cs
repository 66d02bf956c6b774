using System.Runtime.CompilerServices;

namespace Joinery.Analyzer.Translation;

/// <summary>Stops code that is too deep or too long before it takes the compiler down.</summary>
internal sealed class Budget(CancellationToken cancellation)
{
    public const string TooLarge = "This code is too large or too deeply nested for the prover";

    private const int MostSteps = 2_000_000;

    [ThreadStatic]
    private static int depth;

    [ThreadStatic]
    private static int steps;

    /// <summary>Runs some work. The outermost work on a thread starts with a full allowance.</summary>
    public static T Run<T>(Func<T> work)
    {
        steps = depth++ == 0 ? 0 : steps;
        try
        {
            return work();
        }
        finally
        {
            depth--;
        }
    }

    /// <summary>Counts a step, and says whether there is room for it.</summary>
    public bool TryStep()
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
        }
        catch (InsufficientExecutionStackException)
        {
            return false;
        }

        return ++steps <= MostSteps;
    }
}
