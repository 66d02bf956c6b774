namespace Joinery;

/// <summary>A call of the operation excludes every use of the lock but shared ones of the same mode.</summary>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
public sealed class SharedLockAttribute(string name) : Attribute
{
    /// <summary>The lock's name.</summary>
    public string Name { get; } = name;

    /// <summary>Calls of one mode may be concurrent. Having none is a mode of its own.</summary>
    public string? Mode { get; set; }

    /// <summary>The name of a parameter. There is one lock for each of its values.</summary>
    public string? Per { get; set; }
}
