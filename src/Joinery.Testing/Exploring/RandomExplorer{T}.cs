using System.Runtime.CompilerServices;

namespace Joinery.Testing;

/// <summary>Checks a type's invariants and merge laws on random runs. Immutable: each method gives a new one.</summary>
public sealed class RandomExplorer<T>
{
    private readonly Origin _origin;
    private readonly IReadOnlyList<Rule> _rules;
    private readonly IReadOnlyList<object> _values;

    internal RandomExplorer(Origin origin, IReadOnlyList<Rule> rules, IReadOnlyList<object> values) => (_origin, _rules, _values) = (origin, rules, values);

    /// <summary>Adds a rule for every value that a replica shows. The type's own invariants are checked without it.</summary>
    public RandomExplorer<T> Always(Func<T, bool> rule, [CallerArgumentExpression(nameof(rule))] string name = "") => new(_origin, [.. _rules, Rule.Of(rule, name)], _values);

    /// <summary>Adds an assertion for every value that a replica shows.</summary>
    public RandomExplorer<T> Always(Action<T> assertion) => new(_origin, [.. _rules, Rule.Of(assertion, nameof(Always))], _values);

    /// <summary>Adds values to try for members, items and arguments of their types.</summary>
    public RandomExplorer<T> WithValues(params object[] values)
    {
        ArgumentNullException.ThrowIfNull(values);
        return values.Contains(null) ? throw new ArgumentException("Null is tried already, wherever a type allows it.", nameof(values)) : new(_origin, _rules, [.. _values, .. values]);
    }

    /// <summary>Tries random runs, and shrinks the first that fails. It never gives <see cref="CheckOutcome.Passed"/>.</summary>
    public CheckResult Check(ExploreOptions? options = null) => new Exploration(_origin, _rules, _values).Explore(options ?? new());

    /// <summary>As <see cref="Check"/>, and throws unless commits were made and no run failed.</summary>
    /// <exception cref="CheckFailedException">A run fails, or every change was refused.</exception>
    public CheckResult Verify(ExploreOptions? options = null) => Check(options).Verified();

    /// <summary>Repeats the one run that <see cref="CheckResult.Schedule"/> names. It means the same only while the type and the values to try stay the same.</summary>
    /// <exception cref="ArgumentException">The text is not such a schedule.</exception>
    public CheckResult Replay(string schedule)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        return new Exploration(_origin, _rules, _values).Replay(
            Plan.Parse(schedule) ?? throw new ArgumentException("This is not a schedule of the random explorer.", nameof(schedule)));
    }
}
