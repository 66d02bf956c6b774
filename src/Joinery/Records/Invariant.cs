using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>The checks that generated code makes of a record.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Invariant
{
    /// <summary>Refuses a value of which the invariant is false or throws.</summary>
    public static void Require<T>(T value, Func<T, bool> rule, string name) => BrokenRules.Judge(value, rule, name);

    /// <summary>Refuses null, and an instance of a derived type, whose added members would be lost.</summary>
    public static void RequireExact<T>(T value, string member)
    {
        if (value is null)
        {
            throw Refusals.Null(member);
        }

        if (!typeof(T).IsValueType && value.GetType() != typeof(T))
        {
            throw Refusals.Value(member, $"it holds a {value.GetType().Name}, and only {typeof(T).Name} itself is replicated.");
        }
    }
}
