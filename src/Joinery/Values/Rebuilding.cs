using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Joinery.Runtime;

/// <summary>Guards the records whose construction runs code, since a value that is read from bytes is constructed again.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Rebuilding
{
    private const DynamicallyAccessedMemberTypes Constructors = DynamicallyAccessedMemberTypes.PublicConstructors | DynamicallyAccessedMemberTypes.NonPublicConstructors;

    /// <summary>Refuses a value that other replicas would get as another, or could not read.</summary>
    public static void RequireSame<T>(T value, Func<T, T> rebuild, Func<T, T, bool> same, string member)
    {
        ArgumentNullException.ThrowIfNull(rebuild);
        ArgumentNullException.ThrowIfNull(same);
        T rebuilt;
        try
        {
            rebuilt = rebuild(value);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new UpdateRefusedException("Value", member, $"{Cause<T>()} That throws {error.GetType().Name}: {error.Message}", error);
        }

        // Only Equals sees private state, and only the rules see forms such as a date's offset.
        if (!same(value, rebuilt) || !EqualityComparer<T>.Default.Equals(value, rebuilt))
        {
            throw Refusals.Value(member, $"{Cause<T>()} That gives another value, as its constructor changes a member or it has private state.");
        }
    }

    /// <summary>The record of zeros that stands in until a member is written. If its constructor refuses zeros, it is made without one.</summary>
    public static T Zero<[DynamicallyAccessedMembers(Constructors)] T>(Func<T> construct)
    {
        ArgumentNullException.ThrowIfNull(construct);
        try
        {
            return construct();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return (T)RuntimeHelpers.GetUninitializedObject(typeof(T));
        }
    }

    private static string Cause<T>() => $"other replicas would construct this {typeof(T).Name} again from its members.";
}
