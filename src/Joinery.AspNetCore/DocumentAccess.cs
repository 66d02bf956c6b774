namespace Joinery.AspNetCore;

/// <summary>What a request may do with one document.</summary>
public enum DocumentAccess
{
    /// <summary>Nothing. It does not learn whether the document exists.</summary>
    None,

    /// <summary>Fetch the whole document, and wait for its changes.</summary>
    Read,

    /// <summary>Also start the document, send changes, take locks and ask for escrow rights.</summary>
    Write,
}
