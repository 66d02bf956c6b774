namespace Joinery;

/// <summary>One row on both sides of a commit or merge.</summary>
public sealed class RowUpdate<TRow>
{
    internal RowUpdate(TRow oldRow, TRow newRow, IReadOnlyList<string> changedMembers) => (OldRow, NewRow, ChangedMembers) = (oldRow, newRow, changedMembers);

    /// <summary>The row before.</summary>
    public TRow OldRow { get; }

    /// <summary>The row after.</summary>
    public TRow NewRow { get; }

    /// <summary>The names of the replicated members that differ.</summary>
    public IReadOnlyList<string> ChangedMembers { get; }
}
