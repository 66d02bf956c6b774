using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace Joinery.Runtime;

/// <summary>The last pushes, in the order of their commits.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1000", Justification = "Only generated code calls it.")]
public readonly struct WindowState<T, TRules> : IStored<WindowState<T, TRules>>
    where TRules : IValueRules<T>
{
    private readonly Recent<T> _window;
    private readonly bool _isDefault;

    private WindowState(Recent<T> window, bool isDefault = false) => (_window, _isDefault) = (window, isDefault);

    /// <summary>The value that the state shows.</summary>
    public Recent<T> Value => _window;

    /// <summary>The state of a new value.</summary>
    public static WindowState<T, TRules> Start(Recent<T> value, Writer writer, string member, int size)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(size);
        value ??= writer.IsDefault ? Recent<T>.Empty : throw Refusals.Null(member);
        return new(new WindowState<T, TRules>(new([], size)).Append(value, value.Count, writer, member)._window, writer.IsDefault);
    }

    /// <summary>Whether no program could tell two values apart.</summary>
    public static bool Same(Recent<T> a, Recent<T> b) => Values<T, TRules>.SameItems(a, b);

    /// <summary>Records a value, unless it is the one shown.</summary>
    public WindowState<T, TRules> Write(Recent<T> value, Writer writer, string member)
    {
        if (Descends(value ?? throw Refusals.Null(member)))
        {
            return value.Pushes == 0 ? this : Append(value, value.Pushes, writer, member);
        }

        Values<T, TRules>.ValidateAll(value, member);
        return Same(_window, value)
            ? this
            : throw new UpdateRefusedException("Window", member, "it can change only by a Push onto the replica's current value.");
    }

    /// <summary>Joins two states.</summary>
    public WindowState<T, TRules> Merge(WindowState<T, TRules> other)
    {
        if (other.IsAtMost(this) || _isDefault)
        {
            return _isDefault && !other._isDefault ? other : this;
        }

        var union = new SortedSet<WindowItem<T>>(_window.Stored.Concat(other._window.Stored), Comparer<WindowItem<T>>.Create(WindowItem<T>.Compare));
        return Keep(union);
    }

    /// <summary>Whether <paramref name="other"/> holds all that this state does.</summary>
    public bool IsAtMost(WindowState<T, TRules> other)
    {
        if (_isDefault || other._isDefault)
        {
            return _isDefault;
        }

        var theirs = other._window.Stored;
        var isFull = theirs.Length == _window.Size;
        var at = 0;
        foreach (var item in _window.Stored)
        {
            while (at < theirs.Length && WindowItem<T>.Compare(theirs[at], item) < 0)
            {
                at++;
            }

            var isHeld = at < theirs.Length && WindowItem<T>.Compare(theirs[at], item) == 0;
            var isPushedOut = isFull && at == 0;
            if (!isHeld && !isPushedOut)
            {
                return false;
            }
        }

        return true;
    }

    void IStored<WindowState<T, TRules>>.Dump(StateJson json) => json.List("pushes", _window.Stored, item => json.Write<T, TRules>(new(item.Commit, item.Value)));

    bool IStored<WindowState<T, TRules>>.Encode(StateWriter output)
    {
        // A window that starts empty is news too: it replaces a default.
        var start = output.Length;
        output.Flag(true);
        if (ItemBytes.Encode(_window.Stored, default(WindowItem<T>.Bytes<TRules>), output))
        {
            return true;
        }

        output.Length = start;
        if (_isDefault || !output.Since.Lacks(output.Origin))
        {
            return false;
        }

        output.Flag(false);
        return true;
    }

    WindowState<T, TRules> IStored<WindowState<T, TRules>>.Apply(StateReader input)
    {
        var items = input.Flag() ? ItemBytes.Decode<WindowItem<T>, WindowItem<T>.Bytes<TRules>>(default, input) : [];
        ByteReader.Require(items.Length <= _window.Size, "a window holds more than its size");
        return Merge(new(new(items, _window.Size)));
    }

    // One commit may fill several windows, so equal stamps alone do not make it this window.
    private bool Descends(Recent<T> value) =>
        value.Stored == _window.Stored
        || (value.Stored.Length == _window.Stored.Length
            && value.Stored.Zip(_window.Stored).All(pair => WindowItem<T>.Compare(pair.First, pair.Second) == 0 && TRules.Same(pair.First.Value, pair.Second.Value)));

    private WindowState<T, TRules> Append(Recent<T> value, int pushes, Writer writer, string member) =>
        Keep(_window.Stored.Concat(value
            .TakeLast(Math.Min(pushes, _window.Size))
            .Select((item, position) => new WindowItem<T>(writer.Commit, position, Values<T, TRules>.Validated(item, member)))));

    private WindowState<T, TRules> Keep(IEnumerable<WindowItem<T>> items) => new(new([.. items.TakeLast(_window.Size)], _window.Size));
}
