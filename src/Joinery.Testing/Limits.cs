using System.Numerics;

namespace Joinery.Testing;

/// <summary>Checks the limits that a user sets.</summary>
internal static class Limits
{
    public static T Positive<T>(T value)
        where T : INumberBase<T>
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value);
        return value;
    }
}
