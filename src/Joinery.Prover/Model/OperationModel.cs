using Joinery.Prover.Values;

namespace Joinery.Prover.Model;

/// <summary>A way to change a record.</summary>
/// <param name="Name">The method's name.</param>
/// <param name="Site">Where to report on it.</param>
/// <param name="Parameters">Any arguments of these shapes can be passed.</param>
/// <param name="Body">From the value and the arguments to the new value.</param>
/// <param name="Locks">The locks that a call takes.</param>
public sealed record OperationModel(string Name, object? Site, IReadOnlyList<Field> Parameters, FunctionValue Body, IReadOnlyList<LockUse> Locks)
{
    /// <summary>The runtime makes this commit by itself. It has no method, so nothing can call it or give it a lock.</summary>
    public bool IsImplicit { get; init; }
}

public enum LockKind
{
    Exclusive,
    Shared,
    Range,
}

/// <summary>One lock attribute. <paramref name="Per"/>, <paramref name="From"/> and <paramref name="To"/> are positions of parameters.</summary>
public sealed record LockUse(string Name, LockKind Kind, string? Mode = null, int? Per = null, int? From = null, int? To = null);
