using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>The rules of a record with a hand-written merge.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface ILatticeRules<T> : IValueRules<T>
{
    /// <summary>The record's own merge.</summary>
    static abstract T Merge(T mine, T theirs);

    /// <summary>Refuses a value that breaks an invariant.</summary>
    static abstract void Check(T value);
}
