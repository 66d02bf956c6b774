using System.Collections;
using System.Collections.Immutable;
using System.Reflection;

namespace Joinery.Testing;

/// <summary>Uses generic types whose arguments are known only at run time.</summary>
internal static class Reflect
{
    /// <summary>Whether the type is this one, or is made from this generic definition.</summary>
    public static bool Is(this Type type, Type definition) => (type.IsGenericType ? type.GetGenericTypeDefinition() : type) == definition;

    /// <summary>Calls a method. Its exceptions pass through as they are.</summary>
    public static object? Call(this MethodInfo method, object? target, params object?[] arguments) =>
        method.Invoke(target, BindingFlags.DoNotWrapExceptions, null, arguments, null);

    /// <summary>Calls a method of a generic collection, whose parameters have the collection's type arguments at these positions.</summary>
    public static object Call(this object collection, string name, params (int TypeArgument, object? Value)[] arguments)
    {
        var type = collection.GetType();
        return type.GetMethod(name, [.. arguments.Select(argument => type.GenericTypeArguments[argument.TypeArgument])])!
            .Call(collection, [.. arguments.Select(argument => argument.Value)])!;
    }

    public static object? KeyOf(object row) => Array.Find(row.GetType().GetInterfaces(), face => face.Is(typeof(Runtime.IReplicatedRow<>)))!.GetProperty("Key")!.GetValue(row);

    public static List<object?> Items(object collection) => [.. ((IEnumerable)collection).Cast<object?>()];

    /// <summary>The items, but never in hash order, which differs from run to run.</summary>
    public static IEnumerable<object?> StableItems(object collection) =>
        collection.GetType().Is(typeof(ImmutableHashSet<>)) || collection.GetType().Is(typeof(ImmutableDictionary<,>))
            ? Items(collection).OrderBy(ValueText.Of, StringComparer.Ordinal)
            : ((IEnumerable)collection).Cast<object?>();

    /// <summary>A <c>Func&lt;T, T&gt;</c> for a type that is known only at run time.</summary>
    public static object Function(Type type, Func<object, object> body) =>
        typeof(Reflect).GetMethod(nameof(Typed), BindingFlags.NonPublic | BindingFlags.Static)!.MakeGenericMethod(type).Call(null, body)!;

    private static Func<T, T> Typed<T>(Func<object, object> body) => value => (T)body(value!);
}
