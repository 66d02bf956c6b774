namespace Joinery.Runtime;

/// <summary>What a commit did to a row. The numbers are part of the format.</summary>
internal enum RowMark : byte
{
    Updated,
    Deleted,

    /// <summary>Keeps a row that was shown only for its children's sake.</summary>
    Kept,
}
