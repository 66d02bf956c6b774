using System.Numerics;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Joinery.Testing;

/// <summary>Checks what a user passes in.</summary>
internal static class Arguments
{
    public static T Positive<T>(T value)
        where T : INumberBase<T>
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value);
        return value;
    }

    /// <summary>An async void function throws on another thread, so its failure would be missed.</summary>
    public static void RequireSynchronous<T>(Action<T> action, [CallerArgumentExpression(nameof(action))] string name = "")
    {
        ArgumentNullException.ThrowIfNull(action, name);
        if (action.Method.IsDefined(typeof(AsyncStateMachineAttribute)))
        {
            throw new ArgumentException("This function is async void, so nothing could catch what it throws.", name);
        }
    }
}
