namespace Joinery;

/// <summary>Marks a partial record as a row of a <see cref="Table{TKey, TRow}"/>.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class ReplicatedRowAttribute(DeleteConflict conflict = DeleteConflict.UpdateWins) : Attribute
{
    /// <summary>What happens when one replica deletes a row while another updates it.</summary>
    public DeleteConflict Conflict { get; } = conflict;

    /// <summary>Whether a replica has <c>RequestDeletion</c> for these rows: a delete that takes no lock, is never undone and never removes a child.</summary>
    public bool SafeDelete { get; set; }
}
