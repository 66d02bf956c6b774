namespace Joinery;

/// <summary>A call of the operation excludes every use of the lock but ranges that do not overlap its own.</summary>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
public sealed class RangeLockAttribute(string name, string from, string to) : Attribute
{
    /// <summary>The lock's name.</summary>
    public string Name { get; } = name;

    /// <summary>The name of the parameter that holds the range's first value.</summary>
    public string From { get; } = from;

    /// <summary>The name of the parameter that holds the first value past the range.</summary>
    public string To { get; } = to;

    /// <summary>The name of a parameter. There is one lock for each of its values.</summary>
    public string? Per { get; set; }
}
