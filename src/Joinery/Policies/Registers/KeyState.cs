using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Joinery.Runtime;

/// <summary>A primary key, which never changes.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1000", Justification = "Only generated code calls it.")]
public readonly struct KeyState<T, TRules> : IStored<KeyState<T, TRules>>
    where TRules : IValueRules<T>
{
    private readonly T _key;
    private readonly bool _isDefault;

    private KeyState(T key, bool isDefault) => (_key, _isDefault) = (key, isDefault);

    /// <summary>The value that the state shows.</summary>
    public T Value => _key;

    /// <summary>The state of a new value.</summary>
    public static KeyState<T, TRules> Start(T value, Writer writer, string member)
    {
        if (!writer.IsDefault && HasNull(value))
        {
            throw new UpdateRefusedException("PrimaryKey", member, "no part of a key may be null.");
        }

        return new(Values<T, TRules>.Starting(value, writer, member), writer.IsDefault);
    }

    /// <summary>Records a value, unless it is the one shown.</summary>
    public KeyState<T, TRules> Write(T value, Writer writer, string member) => Values<T, TRules>.IsChange(_key, value, member)
        ? throw new UpdateRefusedException("PrimaryKey", member, $"the key {Text.Of(_key)} cannot change to {Text.Of(value)}.")
        : this;

    /// <summary>Joins two states.</summary>
    public KeyState<T, TRules> Merge(KeyState<T, TRules> other)
    {
        if (_isDefault || other._isDefault)
        {
            return other._isDefault ? this : other;
        }

        if (TRules.Compare(_key, other._key) != 0)
        {
            throw new MergeRefusedException(MergeRefusal.OtherLineage, $"States with the keys {Text.Of(_key)} and {Text.Of(other._key)} do not merge.");
        }

        // Concurrent inserts may spell one key differently, such as 1.0m and 1.00m.
        return TRules.CompareForm(_key, other._key) < 0 ? other : this;
    }

    /// <summary>Whether <paramref name="other"/> holds all that this state does.</summary>
    public bool IsAtMost(KeyState<T, TRules> other) =>
        _isDefault || (!other._isDefault && TRules.Compare(_key, other._key) == 0 && TRules.CompareForm(_key, other._key) <= 0);

    void IStored<KeyState<T, TRules>>.Dump(StateJson json) => json.Value<T, TRules>("value", _key);

    bool IStored<KeyState<T, TRules>>.Encode(StateWriter output)
    {
        // A key has no commit: it goes with the initial value, or with its row.
        if (_isDefault || !output.Since.Lacks(output.Origin))
        {
            return false;
        }

        TRules.Encode(_key, output);
        return true;
    }

    KeyState<T, TRules> IStored<KeyState<T, TRules>>.Apply(StateReader input) => Merge(Start(TRules.Decode(input), Writer.First, "key"));

    private static bool HasNull<TPart>(TPart part) => part is null || (part is ITuple tuple && AnyPartHasNull(tuple));

    private static bool AnyPartHasNull(ITuple tuple) => Enumerable.Range(0, tuple.Length).Any(index => HasNull(tuple[index]));
}
