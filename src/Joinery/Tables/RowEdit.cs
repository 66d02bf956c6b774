namespace Joinery.Runtime;

/// <summary>The net effect of the edits of one key since the replica's value.</summary>
/// <param name="HasRow">Whether the key has a row now.</param>
/// <param name="Row">That row.</param>
/// <param name="WasDeleted">Whether the key was deleted on the way.</param>
internal readonly record struct RowEdit<TRow>(bool HasRow, TRow Row, bool WasDeleted);
