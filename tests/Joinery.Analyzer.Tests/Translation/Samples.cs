using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.CompilerServices;
using Joinery.Runtime;

namespace Joinery.Analyzer.Tests.Translation;

/// <summary>Real values of a type, drawn from its edges. Half of the numbers are small, so that keys collide.</summary>
internal sealed class Samples(int seed)
{
    private static readonly long[] Edges =
    [
        0, 1, -1, 7, 12, 28, 29, 31, 32, 33, 63, 64, 100, 127, 128, -128, 255, 256, 2000, 2023, 2024, 9999, 32767, -32768, 65535, 46341,
        int.MaxValue, int.MaxValue - 1, int.MinValue, int.MinValue + 1, uint.MaxValue, 1L << 32, long.MaxValue, long.MinValue, long.MinValue + 1,
    ];

    private static readonly decimal[] Amounts =
        [0m, 0.00m, 1m, 1.0m, -1m, 2.5m, -2.5m, 3.5m, 0.1m, 0.125m, 19.99m, -0.005m, 3m, 100m, 2147483647.5m, 2147483648m, -2147483648.9m, 0.000000000000001m];

    private static readonly string?[] Strings = [null, "", " ", "a", "b", "A", "ab", "abc", "\t ", "\0", "\uffff\uffff", "\0\0\0", "a rather long piece of text"];

    private static readonly DateOnly[] Dates =
        [DateOnly.MinValue, DateOnly.MaxValue, new(2024, 2, 29), new(2023, 1, 31), new(2000, 12, 31), new(1900, 3, 1), new(2024, 3, 1), new(400, 12, 31)];

    private static readonly long[] Spans =
        [0, 1, -1, TimeSpan.TicksPerHour, TimeSpan.TicksPerDay, TimeSpan.TicksPerDay + 1, -TimeSpan.TicksPerDay, 30 * TimeSpan.TicksPerDay, -937_840_050_060, long.MaxValue, long.MinValue];

    private readonly Random random = new(seed);

    public object? Of(Type type, NullabilityInfo annotations)
    {
        if (type != typeof(string) && annotations.ReadState == NullabilityState.Nullable && random.Next(4) == 0)
        {
            return null;
        }

        type = Nullable.GetUnderlyingType(type) ?? type;
        return Scalar(type) is [var scalar] ? scalar : Composite(type, annotations);
    }

    private object?[] Scalar(Type type) => (type.IsEnum ? "Enum" : type.Name) switch
    {
        "Enum" => [Enum.ToObject(type, Number())],
        nameof(Boolean) => [random.Next(2) == 0],
        nameof(SByte) => [(sbyte)Number()],
        nameof(Byte) => [(byte)Number()],
        nameof(Int16) => [(short)Number()],
        nameof(UInt16) => [(ushort)Number()],
        nameof(Char) => [(char)Number()],
        nameof(Int32) => [(int)Number()],
        nameof(UInt32) => [(uint)Number()],
        nameof(Int64) => [Number()],
        nameof(UInt64) => [(ulong)Number()],
        nameof(Decimal) => [Pick(Amounts)],
        nameof(Double) => [Pick([0.5, double.NaN, 2])],
        nameof(String) => [Pick(Strings)],
        nameof(Guid) => [Pick([Guid.Empty, Guid.AllBitsSet, new(1, 0, 0, new byte[8]), new(0, -1, 0, new byte[8]), new(256, 0, 0, new byte[8])])],
        nameof(DateOnly) => [random.Next(2) == 0 ? Pick(Dates) : DateOnly.FromDayNumber(random.Next(DateOnly.MaxValue.DayNumber))],
        nameof(TimeOnly) => [Time()],
        nameof(TimeSpan) => [new TimeSpan(Pick(Spans))],
        nameof(DateTime) => [Pick(Dates).ToDateTime(Time(), (DateTimeKind)random.Next(3))],
        nameof(DateTimeOffset) => [Instant()],
        _ => [],
    };

    private object Composite(Type type, NullabilityInfo annotations)
    {
        var arguments = type.GenericTypeArguments;
        object? Item(int position) => Of(arguments[position], annotations.GenericTypeArguments[position]);
        object Fill(Func<object, object> add) =>
            Enumerable.Range(0, random.Next(5)).Aggregate(type.GetField("Empty")?.GetValue(null) ?? type.GetProperty("Empty")!.GetValue(null)!, (held, _) => add(held));
        object Call(object held, string method, params object?[] given) => type.GetMethod(method)!.Invoke(held, given)!;
        var definition = type.IsGenericType ? type.GetGenericTypeDefinition() : type;
        if (definition == typeof(ImmutableDictionary<,>))
        {
            return Fill(held => Item(0) is { } key ? Call(held, "SetItem", key, Item(1)) : held);
        }

        if (definition == typeof(Table<,>))
        {
            var key = typeof(IReplicatedRow<>).MakeGenericType(arguments[0]).GetProperty("Key")!;
            return Fill(held => Item(1) is var row && !(bool)Call(held, "ContainsKey", key.GetValue(row)) ? Call(held, "Insert", row) : held);
        }

        if (definition == typeof(Siblings<>))
        {
            return ValueConverter.Siblings(type, [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => Item(0)).Distinct().Order()]);
        }

        if (type.Namespace is "System.Collections.Immutable" or "Joinery")
        {
            return Fill(held => Call(held, definition == typeof(Recent<>) ? "Push" : "Add", Item(0)));
        }

        if (typeof(ITuple).IsAssignableFrom(type))
        {
            return Activator.CreateInstance(type, [.. arguments.Select((_, position) => Item(position))])!;
        }

        var constructor = type.GetConstructors().MaxBy(candidate => candidate.GetParameters().Length)!;
        return constructor.Invoke([.. constructor.GetParameters().Select(parameter => Of(parameter.ParameterType, new NullabilityInfoContext().Create(parameter)))]);
    }

    private DateTimeOffset Instant()
    {
        var (clock, offset) = (Pick(Dates).ToDateTime(Time()), TimeSpan.FromHours(Pick([0, 2, -14, 14])));
        return new(clock, clock.Ticks - offset.Ticks is var utc && utc >= 0 && utc <= DateTime.MaxValue.Ticks ? offset : TimeSpan.Zero);
    }

    private TimeOnly Time() => Pick([TimeOnly.MinValue, TimeOnly.MaxValue, new(9, 30), new(17, 5, 59, 123, 456)]);

    private long Number() => random.Next(2) == 0 ? random.Next(-1, 4) : Pick(Edges);

    private T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];
}
