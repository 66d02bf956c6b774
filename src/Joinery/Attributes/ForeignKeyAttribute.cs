namespace Joinery;

/// <summary>The member holds the key of a <typeparamref name="TParent"/> row, or null. No replica shows a child without its parent.</summary>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Property)]
public sealed class ForeignKeyAttribute<TParent>(DeleteConflict conflict = DeleteConflict.UpdateWins) : Attribute
{
    /// <summary>What happens when one replica deletes the parent while another inserts or updates a child.</summary>
    public DeleteConflict Conflict { get; } = conflict;

    /// <summary>Whether deleting a parent deletes its children. If not, deleting a parent that has children is refused.</summary>
    public bool Cascade { get; set; }
}
