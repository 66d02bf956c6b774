using System.Collections.Concurrent;
using System.Reflection;

namespace Joinery.Testing;

/// <summary>Something that must be true of a value.</summary>
internal sealed record Rule(string Name, Func<object, bool> Holds)
{
    private static readonly ConcurrentDictionary<RecordShape, Rule[]> Invariants = [];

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

    /// <summary>Checks the invariants of a record, and of the rows, nested records and lattices in it.</summary>
    public static Failure? BrokenInvariant(object value) =>
        Parts.Of(value).Select(part => FirstBroken(Invariants.GetOrAdd(part.Shape, InvariantsOf), part.Record)).FirstOrDefault(failure => failure is not null);

    private static Rule[] InvariantsOf(RecordShape shape) =>
        [.. shape.Invariants.Select(Invariant), .. shape.IsLattice ? [Of<object>(Lattice.Of(shape.Type).Check, shape.Type.Name)] : (Rule[])[]];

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
