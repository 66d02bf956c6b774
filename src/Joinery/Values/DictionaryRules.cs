using System.Collections.Immutable;
using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace Joinery.Runtime;

/// <summary>Rules for an immutable dictionary, compared by its pairs in key order.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1000", Justification = "Only generated code calls it.")]
public readonly struct DictionaryRules<TKey, TValue, TKeyRules, TValueRules> : IValueRules<ImmutableDictionary<TKey, TValue>>
    where TKey : notnull
    where TKeyRules : IValueRules<TKey>
    where TValueRules : IValueRules<TValue>
{
    /// <inheritdoc/>
    public static ValueSchema Schema => new(ValueKind.Dictionary, ValueSchema.Tuple(("", TKeyRules.Schema), ("", TValueRules.Schema)));

    /// <inheritdoc/>
    public static ImmutableDictionary<TKey, TValue> Zero => [];

    /// <inheritdoc/>
    public static bool Same(ImmutableDictionary<TKey, TValue> a, ImmutableDictionary<TKey, TValue> b) =>
        a == b || (a?.Count == b?.Count && Values<KeyValuePair<TKey, TValue>, PairRules>.SameItems(Sorted(a), Sorted(b)));

    /// <inheritdoc/>
    public static int Compare(ImmutableDictionary<TKey, TValue> a, ImmutableDictionary<TKey, TValue> b) =>
        a == b ? 0 : Values<KeyValuePair<TKey, TValue>, PairRules>.CompareItems(Sorted(a), Sorted(b), PairRules.Compare);

    /// <inheritdoc/>
    public static int CompareForm(ImmutableDictionary<TKey, TValue> a, ImmutableDictionary<TKey, TValue> b) =>
        a == b ? 0 : Values<KeyValuePair<TKey, TValue>, PairRules>.CompareItems(Sorted(a), Sorted(b), PairRules.CompareForm);

    /// <inheritdoc/>
    public static string Canonical(ImmutableDictionary<TKey, TValue> value) => Values<KeyValuePair<TKey, TValue>, PairRules>.CanonicalItems(Sorted(value));

    /// <inheritdoc/>
    public static void Validate(ImmutableDictionary<TKey, TValue> value, string member)
    {
        Values<KeyValuePair<TKey, TValue>, PairRules>.ValidateAll(value, member);
        Refusals.RequireDefaultComparer(value.KeyComparer, member);
        Refusals.RequireDefaultComparer(value.ValueComparer, member);
    }

    /// <inheritdoc/>
    public static void Encode(ImmutableDictionary<TKey, TValue> value, ByteWriter output) => Values<KeyValuePair<TKey, TValue>, PairRules>.EncodeAll(Sorted(value)!, output);

    /// <inheritdoc/>
    public static ImmutableDictionary<TKey, TValue> Decode(ByteReader input) => Values<KeyValuePair<TKey, TValue>, PairRules>.DecodeAll(input, static (a, b) => TKeyRules.Compare(a.Key, b.Key)).ToImmutableDictionary();

    private static KeyValuePair<TKey, TValue>[]? Sorted(ImmutableDictionary<TKey, TValue>? pairs) => Values<KeyValuePair<TKey, TValue>, PairRules>.Sorted(pairs);

    private readonly struct PairRules : IValueRules<KeyValuePair<TKey, TValue>>
    {
        public static bool Same(KeyValuePair<TKey, TValue> a, KeyValuePair<TKey, TValue> b) => TKeyRules.Same(a.Key, b.Key) && TValueRules.Same(a.Value, b.Value);

        public static int Compare(KeyValuePair<TKey, TValue> a, KeyValuePair<TKey, TValue> b) =>
            TKeyRules.Compare(a.Key, b.Key) is var order and not 0 ? order : TValueRules.Compare(a.Value, b.Value);

        public static int CompareForm(KeyValuePair<TKey, TValue> a, KeyValuePair<TKey, TValue> b) =>
            TKeyRules.CompareForm(a.Key, b.Key) is var order and not 0 ? order : TValueRules.CompareForm(a.Value, b.Value);

        public static string Canonical(KeyValuePair<TKey, TValue> value) => CanonicalText.Of(TKeyRules.Canonical(value.Key), TValueRules.Canonical(value.Value));

        public static void Validate(KeyValuePair<TKey, TValue> value, string member)
        {
            TKeyRules.Validate(value.Key, member);
            TValueRules.Validate(value.Value, member);
        }

        public static void Encode(KeyValuePair<TKey, TValue> value, ByteWriter output)
        {
            TKeyRules.Encode(value.Key, output);
            TValueRules.Encode(value.Value, output);
        }

        public static KeyValuePair<TKey, TValue> Decode(ByteReader input) =>
            new(TKeyRules.Decode(input) ?? throw MergeRefusedException.Damaged("a dictionary has the key null"), TValueRules.Decode(input));
    }
}
