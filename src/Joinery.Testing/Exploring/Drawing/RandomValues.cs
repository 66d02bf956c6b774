using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Joinery.Testing;

/// <summary>Draws new values of any type that can be stored or passed to an operation.</summary>
/// <param name="pools">The values to try.</param>
/// <param name="current">The value of the replica that they are for.</param>
internal sealed class RandomValues(Pools pools, object current)
{
    // A record may hold a list of its own type.
    private const int Deepest = 4;

    private static readonly ConcurrentDictionary<object, bool> AllowsNull = [];

    private ILookup<Type, object> Present => field ??= Contents.Of(current);

    public object? For(ParameterInfo parameter, Choices choices) =>
        AllowsNull.GetOrAdd(parameter, _ => new NullabilityInfoContext().Create(parameter).WriteState == NullabilityState.Nullable) && choices.Seldom()
            ? null
            : Of(parameter.ParameterType, choices);

    public object? For(StoredMember member, Choices choices, int depth = 0) =>
        AllowsNull.GetOrAdd(member, _ => new NullabilityInfoContext().Create(member.Field).ReadState == NullabilityState.Nullable) && (depth >= Deepest || choices.Seldom())
            ? null
            : Of(member.Field.FieldType, choices, depth);

    public object? Of(Type type, Choices choices, int depth = 0)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        var shape = RecordShape.Of(type);

        // Most calls do nothing unless they name a key or an item that is there.
        if (choices.Weighted(Pools.IsNumber(type) ? 3 : 1, shape is null ? 1 : 3) == 1 && Present[type].ToList() is { Count: > 0 } present)
        {
            return choices.AnyOf(present);
        }

        if (pools.Of(type) is { Length: > 0 } pool && ((shape is null && !type.IsGenericType) || type.IsAbstract || choices.Any(2) == 0))
        {
            return pool[choices.Small(pool.Length)];
        }

        return shape is not null && !type.IsAbstract ? (depth > 2 * Deepest && !type.IsValueType ? null : Record(shape, choices, depth + 1))
            : type.Is(typeof(Siblings<>)) ? type.GetConstructor(type.GenericTypeArguments)!.Invoke([Of(type.GenericTypeArguments[0], choices, depth + 1)])
            : Collection(type, choices, depth + 1);
    }

    /// <summary>A collection with one more item, or the same one if it cannot take that item.</summary>
    public object Grown(object collection, Choices choices, int depth = 0)
    {
        var type = collection.GetType();
        object? Part(int argument) => Of(type.GenericTypeArguments[argument], choices, depth);
        if (type.Is(typeof(Table<,>)))
        {
            var row = Part(1)!;
            return (bool)collection.Call("ContainsKey", (0, Reflect.KeyOf(row))) ? collection : collection.Call("Insert", (1, row));
        }

        return type.Is(typeof(ImmutableDictionary<,>)) ? collection.Call("SetItem", (0, Part(0)), (1, Part(1)))
            : collection.Call(type.Is(typeof(Recent<>)) ? "Push" : "Add", (0, Part(0)));
    }

    private object Collection(Type type, Choices choices, int depth)
    {
        var collection = (type.IsGenericType ? type.GetField("Empty")?.GetValue(null) ?? type.GetProperty("Empty")?.GetValue(null) : null)
            ?? throw new NotSupportedException($"The explorer cannot make a {type.Name}. Give it some with WithValues.");
        while (depth < Deepest && choices.Weighted(3, 2) == 1)
        {
            collection = Grown(collection, choices, depth);
        }

        return collection;
    }

    // Through a constructor if it can, as members that are not replicated may need their initializers.
    private object Record(RecordShape shape, Choices choices, int depth)
    {
        var values = shape.Members.Select(member => (Member: member, Value: For(member, choices, depth))).ToList();
        var constructor = shape.Type.GetConstructors().OrderByDescending(constructor => constructor.GetParameters().Length).FirstOrDefault();
        object record;
        try
        {
            record = constructor?.Invoke([.. constructor.GetParameters().Select(Argument)]) ?? RuntimeHelpers.GetUninitializedObject(shape.Type);
        }
        catch (Exception error) when (error is TargetInvocationException or ArgumentException)
        {
            throw new DiscardedValueException();
        }

        values.ForEach(part => part.Member.Field.SetValue(record, part.Value));
        return record;

        object? Argument(ParameterInfo parameter) =>
            values.Find(part => part.Member.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase) && part.Member.Field.FieldType == parameter.ParameterType) is { Member: not null } given
                ? given.Value
                : parameter.HasDefaultValue ? parameter.DefaultValue : null;
    }
}
