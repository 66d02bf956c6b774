using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Joinery.Runtime;

/// <summary>What a piece of a rule gave: a value, an exception, or nothing for a row that a query passes over.</summary>
internal readonly record struct Outcome<TValue>(bool HasValue, TValue Value, ExceptionDispatchInfo? Fault)
{
    public bool IsNothing => !HasValue && Fault is null;

    public TValue Get()
    {
        Fault?.Throw();
        return Value;
    }
}

internal static class Outcome
{
    public static Outcome<TValue> Of<TFirst, TSecond, TValue>(Func<TFirst, TSecond, (bool Has, TValue Value)> code, TFirst first, TSecond second)
    {
        try
        {
            var (has, value) = code(first, second);
            return new(has, value, null);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return new(false, default!, ExceptionDispatchInfo.Capture(error));
        }
    }

    /// <summary>The same object, text or bits. Equality is too weak: 1.0m equals 1.00m, and a rule can tell them apart.</summary>
    public static bool AreIdentical<TValue>(TValue a, TValue b) => a is string text ? text == b as string : RuntimeHelpers.Equals(a, b);
}
