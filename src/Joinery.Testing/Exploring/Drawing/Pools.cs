using System.Collections.Concurrent;
using System.Globalization;
using System.Numerics;

namespace Joinery.Testing;

/// <summary>The values to try for each type, simplest first: a few plain ones, the user's, those in the start value, and those in the records' code.</summary>
internal sealed class Pools
{
    private static readonly DateTime Noon = new(2030, 1, 1, 12, 0, 0, DateTimeKind.Utc);
    private static readonly ConcurrentDictionary<Type, bool> Numbers = [];
    private static readonly long[] Steps = [0, 1, 2, 3, -1, 5, 10];

    private readonly Dictionary<Type, object[]> _pools = [];
    private readonly ILookup<Type, object> _given;
    private readonly ILookup<Type, object> _inStart;
    private readonly object[] _constants;

    public Pools(object start, IEnumerable<object> given)
    {
        _given = given.ToLookup(value => value.GetType());
        _inStart = Contents.Of(start);
        _constants = [.. Records(start.GetType(), []).SelectMany(Constants.In).Distinct()];
    }

    public static bool IsNumber(Type type) =>
        Numbers.GetOrAdd(type, static type => type != typeof(char) && Array.Exists(type.GetInterfaces(), face => face.Is(typeof(INumber<>))));

    /// <summary>A number of this type, or null if it has no such value.</summary>
    public static object? Number(Type type, string text)
    {
        object?[] arguments = [text, CultureInfo.InvariantCulture, null];
        return (bool)type.GetMethod("TryParse", [typeof(string), typeof(IFormatProvider), type.MakeByRefType()])!.Invoke(null, arguments)! ? arguments[2] : null;
    }

    /// <summary>Empty for a type that has parts, unless the user or the start value has some.</summary>
    public object[] Of(Type type)
    {
        if (!_pools.TryGetValue(type, out var pool))
        {
            // Early values are drawn most often.
            var plain = Plain(type).ToList();
            pool = _pools[type] = [.. plain.Take(2).Concat(_given[type]).Concat(plain).Concat(_inStart[type].Take(Contents.MostItems)).Concat(Near(type)).Distinct()];
        }

        return pool;
    }

    private static IEnumerable<object> Plain(Type type) => type switch
    {
        { IsEnum: true } => Enum.GetValues(type).Cast<object>().DefaultIfEmpty(Enum.ToObject(type, 0)),
        _ when type == typeof(bool) => [false, true],
        _ when type == typeof(char) => ['a', 'b', 'c', 'A', ' '],
        _ when type == typeof(string) => ["a", "b", "c", "", "A", "ab"],
        _ when type == typeof(Guid) => Enumerable.Range(1, 4).Select(number => (object)new Guid(number, 0, 0, new byte[8])),
        _ when type == typeof(DateTime) => Steps.Select(days => (object)Noon.AddDays(days)),
        _ when type == typeof(DateTimeOffset) => Steps.Select(days => (object)new DateTimeOffset(Noon.AddDays(days))),
        _ when type == typeof(DateOnly) => Steps.Select(days => (object)DateOnly.FromDateTime(Noon.AddDays(days))),
        _ when type == typeof(TimeOnly) => Steps.Select(hours => (object)TimeOnly.FromDateTime(Noon.AddHours(hours))),
        _ when type == typeof(TimeSpan) => Steps.Select(hours => (object)TimeSpan.FromHours(hours)),
        _ when IsNumber(type) => Steps.Select(step => ValueText.Of(step)).Append("0.5").Select(text => Number(type, text)).OfType<object>(),
        _ => [],
    };

    private static IEnumerable<Type> Records(Type type, HashSet<Type> seen)
    {
        if (!seen.Add(type))
        {
            return [];
        }

        var shape = RecordShape.Of(type);
        var parts = type.GenericTypeArguments.Concat(shape?.Members.Select(member => member.Field.FieldType) ?? []);
        return [.. shape is null || type.Assembly == typeof(object).Assembly ? [] : (Type[])[type], .. parts.SelectMany(part => Records(part, seen))];
    }

    // Two values a little over half a limit are each valid, and their sum is not.
    private IEnumerable<object> Near(Type type)
    {
        if (!IsNumber(type))
        {
            return _constants.Where(type.IsInstanceOfType);
        }

        var limits = _constants.Concat(_inStart[type].Take(Contents.MostItems)).Where(value => value is not string).Select(ValueText.Of);
        return limits.SelectMany(text => Int128.TryParse(text, CultureInfo.InvariantCulture, out var limit) ? new[] { limit, limit - 1, limit + 1, (limit / 2) + 1 }.Select(near => ValueText.Of(near)) : [text])
            .Select(text => Number(type, text)).OfType<object>();
    }
}
