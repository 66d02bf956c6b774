namespace Joinery.Runtime;

/// <summary>What one replica remembers of its rules over tables. It can judge any value, at the cost of how that differs from the last.</summary>
internal sealed class RuleMemory
{
    // By position in Check, as two nested records of one type have invariants of one name.
    private readonly List<object?> _scopes = [];

    /// <summary>Held for a whole check. Events and servers check outside the replica's turn.</summary>
    public Lock Turn { get; } = new();

    /// <summary>Null for a record with no rule over a table.</summary>
    public static RuleMemory? For<T>(T value) => value is ITableRules<T> ? new() : null;

    /// <summary>The scope of the invariant at a position, or null if it runs in full. The first check asks for each position in turn.</summary>
    public RuleScope<T>? ScopeAt<T>(int position, T value, string name)
    {
        if (position == _scopes.Count)
        {
            _scopes.Add((value as ITableRules<T>)?.FindRule(name) is { } rule ? new RuleScope<T>(rule) : null);
        }

        return (RuleScope<T>?)_scopes[position];
    }
}
