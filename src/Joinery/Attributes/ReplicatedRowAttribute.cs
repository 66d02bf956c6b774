namespace Joinery;

/// <summary>Marks a partial record as a row of a <see cref="Table{TKey, TRow}"/>.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class ReplicatedRowAttribute(DeleteConflict conflict = DeleteConflict.UpdateWins) : Attribute
{
    /// <summary>What happens when one replica deletes a row while another updates it.</summary>
    public DeleteConflict Conflict { get; } = conflict;
}
