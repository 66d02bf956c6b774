using System.Numerics;
using Joinery.Runtime;

namespace Joinery;

/// <summary>One use of a lock by a call.</summary>
/// <param name="Key">The lock.</param>
/// <param name="Kind">How it is used.</param>
/// <param name="Mode">The mode of a shared use.</param>
/// <param name="From">The start of a range, as a number in the same order as the argument.</param>
/// <param name="To">The first number past a range.</param>
public sealed record LockUse(LockKey Key, LockKind Kind, string? Mode = null, BigInteger From = default, BigInteger To = default)
{
    /// <summary>An operation's exclusive use.</summary>
    public static LockUse Exclusive(string name, string? per) => new(new(LockScope.Operation, name, per), LockKind.Exclusive);

    /// <summary>An operation's shared use.</summary>
    public static LockUse Shared(string name, string? per, string? mode) => new(new(LockScope.Operation, name, per), LockKind.Shared, mode);

    /// <summary>An operation's use of a half-open range of integers, decimals, enums, characters, dates or times.</summary>
    public static LockUse Range<T>(string name, string? per, T from, T to)
        where T : struct => new(new(LockScope.Operation, name, per), LockKind.Range, null, RangeEnds.ToNumber(from), RangeEnds.ToNumber(to));

    /// <summary>Whether one of two commits with these uses must have seen the other.</summary>
    public bool Excludes(LockUse other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return Key == other.Key && (Kind, other.Kind) switch
        {
            (LockKind.Shared, LockKind.Shared) => Mode != other.Mode,
            (LockKind.Range, LockKind.Range) => From < other.To && other.From < To,
            _ => true,
        };
    }
}
