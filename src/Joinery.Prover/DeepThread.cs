using System.Runtime.ExceptionServices;

namespace Joinery.Prover;

/// <summary>Terms are walked recursively, and a stack overflow would take the compiler or the editor down with it.</summary>
public static class DeepThread
{
    private const int Bytes = 128 * 1024 * 1024;

    public static T Run<T>(Func<T> work)
    {
        T? result = default;
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(
            () =>
            {
                try
                {
                    result = work();
                }
                catch (Exception exception)
                {
                    failure = ExceptionDispatchInfo.Capture(exception);
                }
            },
            Bytes)
        {
            IsBackground = true,
        };
        thread.Start();
        thread.Join();
        failure?.Throw();
        return result!;
    }
}
