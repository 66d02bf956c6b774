namespace Joinery.Testing;

/// <summary>Something that must be true of a value.</summary>
internal sealed record Rule(string Name, Func<object, bool> Holds)
{
    public static Rule Of<T>(Func<T, bool> rule, string name)
    {
        ArgumentNullException.ThrowIfNull(rule);
        return new(name, value => rule((T)value));
    }

    public static Rule Of<T>(Action<T> assertion, string name)
    {
        Arguments.RequireSynchronous(assertion);
        return new(name, value =>
        {
            assertion((T)value);
            return true;
        });
    }

    public static Failure? FirstBroken(IEnumerable<Rule> rules, object value) => rules.Select(rule => rule.Check(value)).FirstOrDefault(failure => failure is not null);

    /// <summary>Checks the type's own rules in a state, and then these.</summary>
    public static Failure? FirstBroken(IEnumerable<Rule> rules, ReplicaType type, object state) => type.BrokenInvariants(state) is [var broken, ..]
        ? new(broken.Name, $"'{broken.Name}' is broken{(broken.Key is null ? "" : $" for {ValueText.Of(broken.Key)}")}.")
        : FirstBroken(rules, type.ValueOf(state));

    private Failure? Check(object value)
    {
        try
        {
            return Holds(value) ? null : new($"'{Name}'", $"'{Name}' is false.");
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return Failure.Thrown($"'{Name}'", error);
        }
    }
}
