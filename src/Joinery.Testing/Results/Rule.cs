using System.Collections;
using System.Reflection;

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
        ArgumentNullException.ThrowIfNull(assertion);
        return new(name, value =>
        {
            assertion((T)value);
            return true;
        });
    }

    public static Failure? FirstBroken(IEnumerable<Rule> rules, object value) => rules.Select(rule => rule.Check(value)).FirstOrDefault(failure => failure is not null);

    /// <summary>Checks the invariants of a record, and of the rows, nested records and lattices in it.</summary>
    public static Failure? BrokenInvariant(object? value)
    {
        if (value?.GetType() is not { } type)
        {
            return null;
        }

        if (type.Is(typeof(Table<,>)))
        {
            return First(((IEnumerable)value).Cast<object>());
        }

        return RecordShape.Of(type) is { } shape && (shape.IsReplicated || shape.IsLattice)
            ? FirstBroken(shape.Invariants.Select(Invariant), value) ?? First(shape.Members.Where(member => !member.IsRegister).Select(member => member.Of(value)))
            : null;

        static Failure? First(IEnumerable<object?> parts) => parts.Select(BrokenInvariant).FirstOrDefault(failure => failure is not null);
    }

    private static Rule Invariant(MemberInfo member) =>
        new($"{member.DeclaringType!.Name}.{member.Name}", record => (bool)(member as MethodInfo ?? ((PropertyInfo)member).GetMethod!).Call(record)!);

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
