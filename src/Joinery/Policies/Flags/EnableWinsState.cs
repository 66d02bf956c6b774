using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>A flag in which true wins among concurrent writes.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct EnableWinsState : IStored<EnableWinsState>
{
    private readonly Slots<bool> _slots;

    private EnableWinsState(Slots<bool> slots) => _slots = slots;

    /// <summary>The value that the state shows.</summary>
    public bool Value => _slots.HasLive(true);

    /// <summary>The state of a new value.</summary>
    public static EnableWinsState Start(bool value, Writer writer, string member) => new(default(Slots<bool>).Write(value, writer.Commit));

    /// <summary>Records a value, unless it is the one shown.</summary>
    public EnableWinsState Write(bool value, Writer writer, string member) => value == Value ? this : new(_slots.Write(value, writer.Commit));

    /// <summary>Joins two states.</summary>
    public EnableWinsState Merge(EnableWinsState other) => new(_slots.Merge(other._slots));

    /// <summary>Whether <paramref name="other"/> holds all that this state does.</summary>
    public bool IsAtMost(EnableWinsState other) => _slots.IsAtMost(other._slots);

    /// <summary>Drops what no merge can need any more.</summary>
    public EnableWinsState Compact(Compactor compactor) => new(_slots.Compact(compactor));

    void IStored<EnableWinsState>.Dump(StateJson json) => json.Writes<bool, PlainRules<bool>>(Value, _slots.Items);

    bool IStored<EnableWinsState>.Encode(StateWriter output) => default(SlotBytes<bool, FlagValue>).Write(_slots, output);

    EnableWinsState IStored<EnableWinsState>.Apply(StateReader input) => new(_slots.Merge(default(SlotBytes<bool, FlagValue>).Read(input)));
}
