namespace Joinery;

/// <summary>The causes of a <see cref="MergeRefusedException"/>.</summary>
public enum MergeRefusal
{
    /// <summary>The bytes are cut or altered, or Joinery did not write them.</summary>
    Damaged,

    /// <summary>A later version of Joinery wrote the bytes.</summary>
    NewerFormat,

    /// <summary>The bytes belong to a record of another name, or hold a version where changes are wanted, or the reverse.</summary>
    OtherType,

    /// <summary>The two sides have different initial values, keys or founders.</summary>
    OtherLineage,

    /// <summary>A member has one name, but another type or policy, on the two sides.</summary>
    ChangedMember,

    /// <summary>The bytes go past a limit on size, nesting or counts.</summary>
    TooLarge,

    /// <summary>The changes build on commits that have not arrived. Ask for the changes since the receiver's own version.</summary>
    TooEarly,

    /// <summary>The changes were made without seeing commits that are stable here.</summary>
    BeforeStablePoint,

    /// <summary>The changes would break an invariant or spend escrow rights twice, and the receiver is a server that checks for that.</summary>
    BreaksInvariant,
}
