using System.Collections;
using System.Collections.Immutable;
using System.Globalization;
using System.Numerics;
using System.Reflection;
using System.Runtime.CompilerServices;
using Joinery.Analyzer.Translation;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Analyzer.Tests.Translation;

/// <summary>Converts between real objects and the prover's values.</summary>
public static class ValueConverter
{
    private const BindingFlags Instance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    // Opaque values are numbered as they are first seen, from 1.
    private static readonly List<object> Opaques = [];

    /// <summary>The constant value of an object.</summary>
    /// <param name="real">The object.</param>
    /// <param name="shape">The shape of its type.</param>
    /// <param name="leaf">Replaces each constant, given its range, for example with an unknown.</param>
    public static Value ToValue(object? real, Shape shape, Func<Term, Interval, Term>? leaf = null)
    {
        leaf ??= (term, _) => term;
        Value Part(object? part, Shape own) => ToValue(part, own, leaf);
        IEnumerable<object?> Items() => ((IEnumerable)real).Cast<object?>();
        switch (shape)
        {
            case OptionalShape optional:
                return new OptionalValue(leaf(real is not null, default), real is null ? Defaults.Of(optional.Inner) : Part(real, optional.Inner));
            case ScalarShape scalar when real is not null || scalar.Kind == ScalarKind.Text:
                var (number, form) = Encode(real, scalar);
                return new ScalarValue(scalar, leaf(number, scalar.Range), form);
            case var _ when real is null:
                return NullValue.Instance;
            case RecordShape record:
                return new RecordValue(record, [.. record.Fields.Select((field, i) => Part(real is ITuple tuple ? tuple[i] : Member(real, field.Name), field.Shape))]);
            case SetShape set:
                return Items().Aggregate(SetValue.Empty(set.Element), (held, item) => held.Add(Part(item, set.Element)));
            case SiblingsShape siblings:
                return Items().Aggregate(SetValue.Empty(siblings.Element, withForms: true), (held, item) => held.Add(Part(item, siblings.Element)));
            case ListShape list:
                return ListValue.Of([.. Items().Select(item => Part(item, list.Element))], Defaults.Of(list.Element));
            case RecentShape recent:
                var pushes = (ListValue)Part(real, new ListShape(recent.Element));
                return new RecentValue(pushes.Items, pushes.Count, pushes);
            case TableShape table:
                return Items().Aggregate((TableValue)Defaults.Of(table), (held, row) => held.Put((RecordValue)Part(row, table.Row)));
            case MapShape map:
                return Items().Aggregate((MapValue)Defaults.Of(map), (held, pair) =>
                {
                    var (own, item) = (Points.Of(map.Key, Part(Member(pair, "Key"), map.Key)), Part(Member(pair, "Value"), map.Item));
                    return new(map, held.Domain.Union(Domain.Of(own)), key => Term.AllEqual(key, own) | held.Has(key), key => Value.If(Term.AllEqual(key, own), item, held.At(key)));
                });
            default:
                throw new ArgumentException($"There is no conversion for {shape}.", nameof(shape));
        }
    }

    /// <summary>The object that a value is, under a model if it is not constant. Records are filled in without running a constructor.</summary>
    public static object? ToObject(Value value, Shape shape, Type type, Interpreter? model = null)
    {
        model ??= new(new Dictionary<Symbol, BigInteger>());
        BigInteger Number(Term term) => model.Evaluate(term) ?? throw new InvalidOperationException($"The model does not fix {term}.");
        if (!Number(value.IsNull()).IsZero)
        {
            return null;
        }

        (value, type) = (value.Present(), Nullable.GetUnderlyingType(type) ?? type);
        var arguments = type.GenericTypeArguments;
        object? Part(Value part, Shape own, Type ownType) => ToObject(part, own, ownType, model);
        List<Value> Items()
        {
            var items = ((CollectionValue)value).Items;
            return [.. items.Domain.Points!.Where(point => model.Holds(items.Has(point))).DistinctBy(point => string.Join(' ', point.Select(Number))).Select(items.At)];
        }

        object Fill(string add, Func<Value, object?[]> parts) => Items().Aggregate(
            type.GetField("Empty")?.GetValue(null) ?? type.GetProperty("Empty")!.GetValue(null)!,
            (held, item) => type.GetMethod(add)!.Invoke(held, parts(item))!);
        switch (shape)
        {
            case OptionalShape optional:
                return Part(value, optional.Inner, type);
            case ScalarShape scalar:
                return Decode(Number(((ScalarValue)value).Term), (int)(model.Evaluate(((ScalarValue)value).Form) ?? 0), scalar, type);
            case RecordShape record:
                var made = RuntimeHelpers.GetUninitializedObject(type);
                foreach (var (field, i) in record.Fields.Select((field, i) => (field, i)))
                {
                    var storage = Storage(type, record.Name.Length == 0 ? $"Item{i + 1}" : field.Name);
                    storage.SetValue(made, Part(((RecordValue)value).Fields[i], field.Shape, storage.FieldType));
                }

                return made;
            case SetShape set:
                return Fill("Add", item => [Part(item, set.Element, arguments[0])]);
            case ListShape list:
                return Fill("Add", item => [Part(item, list.Element, arguments[0])]);
            case RecentShape recent:
                return Fill("Push", item => [Part(item, recent.Element, arguments[0])]);
            case TableShape table:
                return Fill("Insert", row => [Part(row, table.Row, arguments[1])]);
            case MapShape map:
                return Fill("SetItem", pair => [Part(((RecordValue)pair).Fields[0], map.Key, arguments[0]), Part(((RecordValue)pair).Fields[1], map.Item, arguments[1])]);
            case SiblingsShape siblings:
                return Siblings(type, [.. Items().Select(item => Part(item, siblings.Element, arguments[0]))]);
            default:
                throw new ArgumentException($"There is no conversion for {shape}.", nameof(shape));
        }
    }

    /// <summary>A Siblings of several values, which only a merge makes otherwise.</summary>
    public static object Siblings(Type type, object?[] items)
    {
        var array = Array.CreateInstance(type.GenericTypeArguments[0], items.Length);
        items.CopyTo(array, 0);
        return type.GetConstructor(Instance, [array.GetType()])!.Invoke([array]);
    }

    private static object? Member(object owner, string name) => Storage(owner.GetType(), name).GetValue(owner);

    private static FieldInfo Storage(Type type, string name) =>
        type.GetField($"<{name}>k__BackingField", Instance) ?? type.GetField(name, Instance) ?? type.GetField(name, Instance | BindingFlags.IgnoreCase) ?? Storage(type.BaseType!, name);

    private static (Term Number, Term Form) Encode(object? real, ScalarShape shape) => real switch
    {
        _ when shape.Kind == ScalarKind.Opaque => (Identify(real), 0),
        null or string => (Texts.Encode((string?)real), 0),
        bool truth => (truth, 0),
        decimal amount => (Decimals.Of(amount).Term, Decimals.Of(amount).Form),
        Guid id => (new BigInteger(id.ToByteArray(bigEndian: true), isUnsigned: true, isBigEndian: true), 0),
        DateOnly date => (date.DayNumber, 0),
        TimeOnly time => (time.Ticks, 0),
        TimeSpan span => (span.Ticks, 0),
        DateTime time => (time.Ticks, (int)time.Kind),
        DateTimeOffset instant => (instant.UtcTicks, instant.TotalOffsetMinutes),
        Enum named => Encode(Convert.ChangeType(named, named.GetTypeCode(), CultureInfo.InvariantCulture), shape),
        _ => (ScalarShapes.NumberOf(real), 0),
    };

    private static object? Decode(BigInteger number, int form, ScalarShape shape, Type type) => shape.Kind switch
    {
        ScalarKind.Truth => !number.IsZero,
        ScalarKind.Text => number.Sign > 0 ? ((char)('a' + (int)number - 1)).ToString() : Texts.Decode(number),
        ScalarKind.Amount => Amount(number, form),
        ScalarKind.Identifier => Guid.ParseExact(((UInt128)number).ToString("x32", CultureInfo.InvariantCulture), "N"),
        ScalarKind.Date => DateOnly.FromDayNumber((int)number),
        ScalarKind.TimeOfDay => new TimeOnly((long)number),
        ScalarKind.Duration => new TimeSpan((long)number),
        ScalarKind.DateAndTime => new DateTime((long)number, (DateTimeKind)form),
        ScalarKind.Instant => new DateTimeOffset((long)number, TimeSpan.Zero).ToOffset(TimeSpan.FromMinutes(form)),
        ScalarKind.Character => (char)(int)number,
        ScalarKind.Enumeration => Enum.ToObject(type, Convert.ChangeType((decimal)number, Enum.GetUnderlyingType(type), CultureInfo.InvariantCulture)),
        ScalarKind.WholeNumber => Convert.ChangeType((decimal)number, type, CultureInfo.InvariantCulture),
        _ => Identified((int)number),
    };

    private static decimal Amount(BigInteger number, int trailingZeros)
    {
        var whole = BigInteger.DivRem(BigInteger.Abs(number), ScalarShape.AmountUnit, out var rest);
        var digits = rest.ToString("D28", CultureInfo.InvariantCulture).TrimEnd('0') + new string('0', trailingZeros);
        return decimal.Parse(FormattableString.Invariant($"{(number.Sign < 0 ? "-" : "")}{whole}.{digits}"), CultureInfo.InvariantCulture);
    }

    private static int Identify(object real)
    {
        lock (Opaques)
        {
            if (!Opaques.Contains(real))
            {
                Opaques.Add(real);
            }

            return Opaques.IndexOf(real) + 1;
        }
    }

    private static object Identified(int identity)
    {
        lock (Opaques)
        {
            return Opaques[identity - 1];
        }
    }
}
