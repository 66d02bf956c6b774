namespace Joinery.Runtime;

/// <summary>The net effect of the edits of one key since the replica's value.</summary>
/// <param name="Key">The key.</param>
/// <param name="Place">Its place among the stored entries, so that a commit need not search for it again.</param>
/// <param name="Stored">The entry there, hidden or not.</param>
/// <param name="HasRow">Whether the key has a row now.</param>
/// <param name="Row">That row.</param>
/// <param name="WasDeleted">Whether the key was deleted on the way.</param>
internal readonly record struct RowEdit<TKey, TRow>(TKey Key, TreePlace Place, StoredRow<TRow>? Stored, bool HasRow, TRow Row, bool WasDeleted)
{
    public RowEdit<TKey, TRow> Deleted => this with { HasRow = false, Row = default!, WasDeleted = true };

    public RowEdit<TKey, TRow> With(TRow row) => this with { HasRow = true, Row = row };
}
