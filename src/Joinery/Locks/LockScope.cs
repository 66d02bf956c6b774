namespace Joinery;

/// <summary>What asks for a lock. Locks of different scopes never meet, whatever their names.</summary>
public enum LockScope
{
    /// <summary>An attribute on an operation.</summary>
    Operation,

    /// <summary>A write of a coordinated member.</summary>
    Member,

    /// <summary>A write or delete of a coordinated row, or a write of its child.</summary>
    Row,

    /// <summary>A write of a unique value.</summary>
    Value,

    /// <summary>An insert of a row that has an escrow member with two bounds.</summary>
    Insert,

    /// <summary>Every commit sent to a coordinator, so that its sender can shut it out if it is delayed.</summary>
    Sender,

    /// <summary>Shared by every commit sent to a coordinator, and exclusive in one that opens a round of acknowledgements.</summary>
    Round,
}
