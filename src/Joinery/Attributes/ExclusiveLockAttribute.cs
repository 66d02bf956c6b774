namespace Joinery;

/// <summary>A call of the operation excludes every other use of the lock.</summary>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
public sealed class ExclusiveLockAttribute(string name) : Attribute
{
    /// <summary>The lock's name.</summary>
    public string Name { get; } = name;

    /// <summary>The name of a parameter. There is one lock for each of its values.</summary>
    public string? Per { get; set; }
}
