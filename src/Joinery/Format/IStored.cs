using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>The state of one member, as it travels in bytes.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IStored<TSelf>
    where TSelf : IStored<TSelf>
{
    /// <summary>Writes what the receiver lacks. If that is nothing, it writes nothing and gives false.</summary>
    bool Encode(StateWriter output);

    /// <summary>Reads what <see cref="Encode"/> wrote, and merges it into this state.</summary>
    TSelf Apply(StateReader input);

    /// <summary>Writes the state as the properties of a JSON object.</summary>
    internal void Dump(StateJson json);
}
