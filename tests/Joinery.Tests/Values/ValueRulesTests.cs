using System.Collections.Immutable;
using Joinery.Runtime;

namespace Joinery.Tests;

public class ValueRulesTests
{
    [Fact]
    public void Scalars_are_totally_ordered()
    {
        AssertAscending<string?, StringRules>([null], [""], ["B"], ["a"], ["a\0"], ["\ud800"]);
        AssertAscending<decimal, DecimalRules>([-1m], [decimal.Negate(0m), 0m, 0.0m], [1m, 1.0m]);
        AssertAscending<double, FloatRules<double>>([double.NaN], [double.NegativeInfinity], [-0.0, 0.0], [1]);
        AssertAscending<Half, FloatRules<Half>>([Half.NaN], [Half.NegativeZero, Half.Zero]);
        AssertAscending<DayOfWeek, EnumRules<DayOfWeek>>([(DayOfWeek)(-1)], [DayOfWeek.Sunday], [DayOfWeek.Friday]);
        AssertAscending<DateTime, DateTimeRules>([new(5, DateTimeKind.Unspecified), new(5, DateTimeKind.Utc)], [new(6)]);
        AssertAscending<DateTimeOffset, DateTimeOffsetRules>([DateTimeOffset.UnixEpoch, DateTimeOffset.UnixEpoch.ToOffset(TimeSpan.FromHours(1))], [DateTimeOffset.MaxValue]);
        AssertAscending<decimal?, NullableRules<decimal, DecimalRules>>([null], [-1m], [1m, 1.0m]);
    }

    [Fact]
    public void Collections_are_ordered_by_content_before_form()
    {
        AssertAscending<ImmutableArray<decimal>, ArrayRules<decimal, DecimalRules>>([default], [[]], [[1.0m]], [[1m, 2.0m], [1.0m, 2m]], [[1m, 3m]]);
        AssertAscending<ImmutableList<decimal>?, OptionalRules<ImmutableList<decimal>, ListRules<decimal, DecimalRules>>>([null], [[]], [[1m], [1.0m]], [[2m]]);
        AssertAscending<ImmutableHashSet<decimal>, SetRules<decimal, DecimalRules>>([[]], [[2m, 1m], [1m, 2.0m]], [[3m, 1m]]);
        var empty = ImmutableDictionary<int, decimal>.Empty;
        AssertAscending<ImmutableDictionary<int, decimal>, DictionaryRules<int, decimal, PlainRules<int>, DecimalRules>>(
            [empty], [empty.Add(1, 1m), empty.Add(1, 1.0m)], [empty.Add(1, 2m)], [empty.Add(2, 0m)]);
    }

    [Fact]
    public void Values_that_cannot_be_stored_are_refused_at_any_depth()
    {
        AssertRefused<ImmutableList<ImmutableArray<int>>, ListRules<ImmutableArray<int>, ArrayRules<int, PlainRules<int>>>>([default], "default ImmutableArray");
        AssertRefused<ImmutableArray<ImmutableList<int>>, ArrayRules<ImmutableList<int>, ListRules<int, PlainRules<int>>>>([null], "null");
        AssertRefused<ImmutableHashSet<string>, SetRules<string, StringRules>>(ImmutableHashSet.Create<string>(StringComparer.OrdinalIgnoreCase), "comparer");
        AssertRefused<ImmutableDictionary<int, string>, DictionaryRules<int, string, PlainRules<int>, StringRules>>(
            ImmutableDictionary.Create<int, string>(null, StringComparer.InvariantCulture), "comparer");
    }

    [Fact]
    public void A_set_of_arrays_changes_by_content()
    {
        var state = GrowOnlyState<ImmutableArray<int>, ArrayRules<int, PlainRules<int>>>.Start([[1, 2]], Writer.First, "member");
        var grown = state.Write([[1, 2], [1, 2], [3]], new(new(Replicas.Id(0), 1), Commit.First), "member");
        Assert.Equal([1, 2], grown.Value.Select(array => array.Length).Order());
    }

    [Fact]
    public void Keys_merge_only_with_equal_keys()
    {
        static KeyState<decimal, DecimalRules> Key(decimal key) => KeyState<decimal, DecimalRules>.Start(key, Writer.First, "member");
        Assert.Equal((2, 2), (Key(1.0m).Merge(Key(1.00m)).Value.Scale, Key(1.00m).Merge(Key(1.0m)).Value.Scale));
        Assert.Throws<MergeRefusedException>(() => Key(1).Merge(Key(2)));
        Assert.Throws<UpdateRefusedException>(() => Key(1.0m).Write(1.00m, Writer.First, "member"));
    }

    /// <summary>Each group holds equal values, in ascending form.</summary>
    private static void AssertAscending<T, TRules>(params T[][] groups)
        where TRules : IValueRules<T>
    {
        var values = groups.SelectMany((group, rank) => group.Select((value, form) => (value, rank, form))).ToArray();
        foreach (var (a, b) in values.SelectMany(a => values.Select(b => (a, b))))
        {
            Assert.Equal(a.rank.CompareTo(b.rank), Math.Sign(TRules.Compare(a.value, b.value)));
            Assert.Equal((a.rank, a.form).CompareTo((b.rank, b.form)), Math.Sign(Values<T, TRules>.CompareExactly(a.value, b.value)));
            Assert.Equal((a.rank, a.form) == (b.rank, b.form), TRules.Same(a.value, b.value));
        }
    }

    private static void AssertRefused<T, TRules>(T value, string cause)
        where TRules : IValueRules<T> => Assert.Contains(cause, Assert.Throws<UpdateRefusedException>(() => TRules.Validate(value, "member")).Message);
}
