namespace Joinery.Runtime;

/// <summary>How a key's entry came to change.</summary>
internal enum RowChange
{
    None,
    Inserted,
    Updated,
    Deleted,

    /// <summary>Deleted and inserted in one commit.</summary>
    Replaced,
    Merged,
}
