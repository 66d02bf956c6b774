using Joinery.Prover.Values;

namespace Joinery.Analyzer.Tests.Harness;

/// <summary>How widely a member's values range.</summary>
internal enum Spread
{
    /// <summary>Three values, so that keys collide and name rows that exist.</summary>
    Keys,

    Small,

    /// <summary>Small values, and now and then the ends of the type.</summary>
    Edges,
}

/// <summary>Real objects drawn from few values, so that replicas often conflict.</summary>
/// <param name="random">Decides everything.</param>
/// <param name="counters">For counters, which proofs assume to stay in range.</param>
internal sealed class RandomValues(Random random, Spread counters)
{
    private const int KeyCount = 3;
    private const int SmallCount = 6;

    private static readonly DateTime Noon = new(2030, 1, 1, 12, 0, 0);

    private static readonly Dictionary<Type, object[]> Pools = new()
    {
        [typeof(bool)] = [false, true],
        [typeof(int)] = [0, 1, 2, 3, 4, -1, int.MaxValue, int.MinValue, int.MaxValue - 1],
        [typeof(long)] = [0L, 1L, 2L, 3L, 4L, -1L, long.MaxValue, long.MinValue],
        [typeof(byte)] = [(byte)0, (byte)1, byte.MaxValue],
        [typeof(char)] = ['a', 'B', char.MaxValue],
        [typeof(decimal)] = [0m, 1m, 2m, 1.0m, 1.00m, -0.5m, 0.00m, 2.50m, 0.0000001m],
        [typeof(double)] = [1.5, double.NaN, double.NegativeInfinity],
        [typeof(string)] = ["a", "b", "B", "", "ab", "é", null],
        [typeof(Guid)] = [Guid.Empty, new Guid("00000001-0000-0000-0000-0000000000ff"), new Guid("00000100-0000-0000-0000-000000000000"), Guid.AllBitsSet],
        [typeof(DateOnly)] = [DateOnly.FromDateTime(Noon), DateOnly.MinValue, DateOnly.MaxValue],
        [typeof(TimeSpan)] = [TimeSpan.Zero, TimeSpan.FromHours(-1), TimeSpan.MaxValue],
        [typeof(DateTime)] = [Noon, Noon.AddDays(1), DateTime.MinValue, DateTime.SpecifyKind(Noon, DateTimeKind.Utc), DateTime.SpecifyKind(Noon, DateTimeKind.Local)],
        [typeof(DateTimeOffset)] = [Instant(0, 0), Instant(1, 0), DateTimeOffset.MinValue, Instant(0, 2), Instant(0, -5)],
    };

    private int favourite;

    /// <summary>Makes the next values lean to a common one, since rules often want members to agree.</summary>
    public void Lean() => favourite = random.Next(SmallCount);

    public Spread SpreadOf(Type record, string member) => record.Marks(member) switch
    {
        var marks when marks.Any(mark => mark == typeof(PrimaryKeyAttribute) || mark.Is(typeof(ForeignKeyAttribute<>))) => Spread.Keys,
        var marks => marks.Contains(typeof(AdditiveAttribute)) || marks.Contains(typeof(EscrowAttribute)) ? counters : Spread.Edges,
    };

    public object Of(Shape shape, Type type, Spread spread = Spread.Edges)
    {
        object Argument(int position, Shape own) => Of(own, type.GenericTypeArguments[position], spread);
        object Filled(Func<object, object> add) => Enumerable.Range(0, random.Next(4)).Aggregate(type.Empty(), (held, _) => add(held));
        return shape switch
        {
            OptionalShape optional => random.Next(4) == 0 ? null : Of(optional.Inner, Nullable.GetUnderlyingType(type) ?? type, spread),
            ScalarShape { ExpectsNull: true } when random.Next(4) == 0 => null,
            ScalarShape => type.IsEnum ? Enum.ToObject(type, Pick(typeof(int), Spread.Small)) : Pick(type, spread),
            RecordShape record => Record(record, type),
            SetShape set => Filled(held => held.Call("Add", Argument(0, set.Element))),
            ListShape list => Filled(held => held.Call("Add", Argument(0, list.Element))),
            RecentShape recent => Filled(held => held.Call("Push", Argument(0, recent.Element))),
            MapShape map => Filled(held => held.Call("SetItem", Of(map.Key, type.GenericTypeArguments[0], Spread.Keys), Argument(1, map.Item))),
            SiblingsShape siblings => type.GetConstructor(type.GenericTypeArguments).Invoke([Argument(0, siblings.Element)]),
            TableShape table => Filled(held => Argument(1, table.Row) is var row && (bool)held.Call("ContainsKey", row.Key()) ? held : held.Call("Insert", row)),
            _ => throw new ArgumentException($"There are no random values for {shape}.", nameof(shape)),
        };
    }

    private static DateTimeOffset Instant(int days, int offsetHours) => new DateTimeOffset(Noon.AddDays(days), TimeSpan.Zero).ToOffset(TimeSpan.FromHours(offsetHours));

    private object Pick(Type type, Spread spread)
    {
        var count = spread == Spread.Keys ? KeyCount : spread == Spread.Edges && random.Next(5) == 0 ? int.MaxValue : SmallCount;
        return Pools[type][(random.Next(3) == 0 ? favourite : random.Next()) % Math.Min(count, Pools[type].Length)];
    }

    private object Record(RecordShape shape, Type type)
    {
        var record = Reflect.CopyOrBlank(null, type);
        foreach (var (position, field) in shape.Fields.Index())
        {
            var storage = type.Storage(shape.Name.Length == 0 ? $"Item{position + 1}" : field.Name);
            storage.SetValue(record, Of(field.Shape, storage.FieldType, SpreadOf(type, field.Name)));
        }

        return record;
    }
}
