using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace Joinery.Runtime;

/// <summary>A foreign key: the latest write wins, and remembers which deletes of its parent it had seen.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1000", Justification = "Only generated code calls it.")]
public readonly struct ForeignKeyState<T, TRules> : IStored<ForeignKeyState<T, TRules>>
    where TRules : IValueRules<T>
{
    private readonly Stamped<T> _write;
    private readonly PerReplica<RowDelete> _deletesSeen;

    private ForeignKeyState(Stamped<T> write, PerReplica<RowDelete> deletesSeen)
    {
        _write = write;
        _deletesSeen = deletesSeen;
    }

    /// <summary>The value that the state shows.</summary>
    public T Value => _write.Value;

    internal Commit Commit => _write.Commit;

    /// <summary>Filled in when the commit is settled, as only then is the parent known.</summary>
    internal PerReplica<RowDelete> DeletesSeen => _deletesSeen;

    /// <summary>The state of a new value.</summary>
    public static ForeignKeyState<T, TRules> Start(T value, Writer writer, string member) => new(new(writer.Commit, Values<T, TRules>.Starting(value, writer, member)), default);

    /// <summary>Records a value, unless it is the one shown.</summary>
    public ForeignKeyState<T, TRules> Write(T value, Writer writer, string member) =>
        Values<T, TRules>.IsChange(Value, value, member) ? new(new(writer.Commit, value), default) : this;

    /// <summary>Joins two states.</summary>
    public ForeignKeyState<T, TRules> Merge(ForeignKeyState<T, TRules> other) => other.IsAtMost(this) ? this : other;

    /// <summary>Whether <paramref name="other"/> holds all that this state does.</summary>
    public bool IsAtMost(ForeignKeyState<T, TRules> other) => _write.IsAtMost(other._write);

    void IStored<ForeignKeyState<T, TRules>>.Dump(StateJson json) => json.Write<T, TRules>(_write);

    bool IStored<ForeignKeyState<T, TRules>>.Encode(StateWriter output)
    {
        if (!_write.Encode<TRules>(output))
        {
            return false;
        }

        RowDelete.EncodeAll(_deletesSeen, output);
        return true;
    }

    ForeignKeyState<T, TRules> IStored<ForeignKeyState<T, TRules>>.Apply(StateReader input) => Merge(new(Stamped<T>.Decode<TRules>(input), RowDelete.DecodeAll(input)));

    internal ForeignKeyState<T, TRules> Rewritten(Commit commit, PerReplica<RowDelete> deletesSeen) => new(new(commit, Value), deletesSeen);
}
