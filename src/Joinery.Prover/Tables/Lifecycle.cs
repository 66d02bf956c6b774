namespace Joinery.Prover.Tables;

/// <summary>What has been proved of a table's deletes.</summary>
internal enum Lifecycle
{
    /// <summary>Nothing.</summary>
    Any,

    /// <summary>
    /// No delete is concurrent with a write of its row or of a child, and no delete-wins key lies above. So no row ever
    /// returns or hides, and a row is the merge of all that was written to its key since the last delete.
    /// </summary>
    Orderly,

    /// <summary>Orderly, because there are none.</summary>
    Growing,
}
