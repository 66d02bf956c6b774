namespace Joinery.Testing;

/// <summary>What a paused program, or a paused answer to a request for rights, does next.</summary>
internal enum PointKind
{
    /// <summary>Reads its replica.</summary>
    Read,

    /// <summary>Runs a change, which may commit, prepare a commit for the coordinator, or do neither.</summary>
    Change,

    /// <summary>Takes in its own commit, which the coordinator has accepted.</summary>
    Accept,

    /// <summary>Reads the coordinator.</summary>
    Fetch,

    /// <summary>Sends a prepared commit to the coordinator.</summary>
    Offer,

    /// <summary>Asks another node for escrow rights.</summary>
    Ask,

    /// <summary>Nothing: it has returned.</summary>
    End,

    /// <summary>Nothing: it has thrown.</summary>
    Throw,
}
