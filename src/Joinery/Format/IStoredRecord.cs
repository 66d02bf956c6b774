using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>The state of a record's members, as it travels in bytes. Generated code defines it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IStoredRecord<TSelf>
    where TSelf : struct, IStoredRecord<TSelf>
{
    /// <summary>The members, in the order in which they are written and read.</summary>
    static abstract RecordSchema Schema { get; }

    /// <summary>The state in which no member has been written. Each shows its default, and gives way in every merge.</summary>
    static abstract TSelf Unwritten { get; }

    /// <summary>Writes what the receiver lacks. If that is nothing, it writes nothing and gives false.</summary>
    static abstract bool Encode(TSelf state, StateWriter output);

    /// <summary>Reads what <see cref="Encode"/> wrote, and merges it into a state.</summary>
    static abstract TSelf Apply(TSelf state, StateReader input);
}
