namespace Joinery;

/// <summary>How one state stands to another.</summary>
public enum CausalOrder
{
    /// <summary>Both have seen the same commits.</summary>
    Equal,

    /// <summary>The other has seen all that this one has, and more.</summary>
    Before,

    /// <summary>This one has seen all that the other has, and more.</summary>
    After,

    /// <summary>Each has seen a commit that the other has not.</summary>
    Concurrent,
}
