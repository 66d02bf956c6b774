using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Joinery.Analyzer.Tests.Harness;

/// <summary>Reaches into objects whose types a test has just compiled.</summary>
internal static class Reflect
{
    public const BindingFlags Any = BindingFlags.Instance | BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    public static object Get(this object owner, string property) => owner.GetType().GetProperty(property, Any).GetValue(owner);

    public static object Call(this object owner, string method, params object[] arguments) => owner.GetType().GetMethods(Any)
        .First(candidate => candidate.Name == method && candidate.GetParameters().Length == arguments.Length)
        .Invoke(owner, BindingFlags.DoNotWrapExceptions, null, arguments, null);

    public static IEnumerable<object> Items(this object collection) => ((IEnumerable)collection).Cast<object>();

    public static object Empty(this Type collection) => collection.GetField("Empty")?.GetValue(null) ?? collection.GetProperty("Empty").GetValue(null);

    public static object Key(this object row) => row.GetType().GetInterface("IReplicatedRow`1").GetProperty("Key").GetValue(row);

    public static FieldInfo Storage(this Type record, string member) => record.GetField($"<{member}>k__BackingField", Any) ?? record.GetField(member, Any);

    /// <summary>A record to fill in: a copy of one, or a blank if there is none.</summary>
    public static object CopyOrBlank(object record, Type type) => record is null ? RuntimeHelpers.GetUninitializedObject(type) : record.Call(nameof(MemberwiseClone));

    /// <summary>A function from the value's type that always gives the value.</summary>
    public static object Giving(object value) => Function(value.GetType(), _ => value);

    /// <summary>A function from the type to itself.</summary>
    public static object Function(Type type, Func<object, object> body) => typeof(Reflect).GetMethod(nameof(Typed), Any).MakeGenericMethod(type).Invoke(null, [body]);

    /// <summary>Joinery's attributes on a member, whether on its property or its positional parameter.</summary>
    public static IEnumerable<CustomAttributeData> Attributes(this Type record, string member) =>
        record.GetConstructors().SelectMany(constructor => constructor.GetParameters()).Where(parameter => parameter.Name == member).SelectMany(parameter => parameter.CustomAttributes)
            .Concat(record.GetProperty(member, Any)?.CustomAttributes ?? []).Where(attribute => attribute.AttributeType.Namespace == nameof(Joinery));

    public static List<Type> Marks(this Type record, string member) => [.. record.Attributes(member).Select(attribute => attribute.AttributeType)];

    public static bool Has(this object owner, string member) => owner.GetType().GetMember(member, Any).Length > 0;

    public static bool Is(this Type type, Type definition) => type.IsGenericType && type.GetGenericTypeDefinition() == definition;

    private static Func<T, T> Typed<T>(Func<object, object> body) => value => (T)body(value);
}
