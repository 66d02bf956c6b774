namespace Joinery;

/// <summary>Names one lock, in the same way on every machine.</summary>
/// <param name="Scope">What asks for the lock.</param>
/// <param name="Name">The name in an attribute, or the path of a member or table.</param>
/// <param name="Per">The canonical text of the argument, key or value that the lock is for, if any.</param>
public readonly record struct LockKey(LockScope Scope, string Name, string? Per)
{
    /// <summary>Describes the lock for a message.</summary>
    public override string ToString() => Per is null ? $"'{Name}'" : $"'{Name}' for {Per}";
}
