using System.Diagnostics;
using System.Reflection;

namespace Joinery.Prover;

/// <summary>Lets the building of terms notice a cancellation, though its operators can be given no token.</summary>
public static class Interruption
{
    [ThreadStatic]
    private static CancellationToken watched;

    /// <summary>Runs work in which any term that this thread builds may throw <see cref="OperationCanceledException"/>.</summary>
    public static T Watching<T>(Func<T> work, CancellationToken cancellation)
    {
        var outer = watched;
        watched = cancellation;
        try
        {
            return work();
        }
        finally
        {
            watched = outer;
        }
    }

    internal static void Check()
    {
        if (watched.IsCancellationRequested && !IsInitializingType())
        {
            watched.ThrowIfCancellationRequested();
        }
    }

    // A type whose initializer throws stays broken until the editor is restarted.
    private static bool IsInitializingType() => new StackTrace().GetFrames().Any(frame => frame.GetMethod() is ConstructorInfo { IsStatic: true });
}
