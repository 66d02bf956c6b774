namespace Joinery.Runtime;

/// <summary>One foreign key while it is being settled, whatever its types.</summary>
internal abstract class ForeignKeyLink(ForeignKeyRule rule)
{
    public ForeignKeyRule Rule { get; } = rule;

    public bool DeleteWins => Rule.Conflict == DeleteConflict.DeleteWins;

    /// <summary>The index from parents to children, for the child table to keep.</summary>
    public abstract object Index { get; }

    /// <summary>One item for each target of the child's key: its row, or null if no entry has it.</summary>
    public abstract LinkedRow?[] Parents(LinkedRow child);

    public abstract LinkedRow?[] ParentsBefore(LinkedRow child);

    /// <summary>Names the target at a position of <see cref="Parents"/>.</summary>
    public abstract string ParentText(LinkedRow child, int position);

    /// <summary>The rows, hidden or not, whose key reads as this parent.</summary>
    public abstract IEnumerable<LinkedRow> Children(LinkedRow parent);

    /// <summary>The rows whose key does not read as this parent, though one of their concurrent inserts names it.</summary>
    public abstract IEnumerable<LinkedRow> LatentChildren(LinkedRow parent);

    /// <summary>Whether every insert of a latent child is stable, with all that has happened to those that name this parent.</summary>
    public abstract bool AreRivalsStable(LinkedRow child, LinkedRow parent, Predicate<Commit> isStable);

    /// <summary>Whether a latent child names this parent when all its inserts are deleted, and it is shown for a child's sake.</summary>
    public abstract bool NamesOnceDeleted(LinkedRow child, LinkedRow parent);

    /// <summary>Whether the child's key has other writes than before.</summary>
    public abstract bool IsRewritten(LinkedRow child);

    /// <summary>Only of a delete-wins key.</summary>
    public abstract PerReplica<RowDelete> DeletesSeen(LinkedRow child);

    /// <summary>The deletes of its parent that doom a child, as its key is delete-wins and has not seen them.</summary>
    public IEnumerable<Commit> MissedDeletes(LinkedRow child, LinkedRow parent) =>
        DeleteWins && parent.Deletes.Items is not [] ? RowDelete.Missed(parent.Deletes, DeletesSeen(child)) : [];

    /// <summary>Writes a delete-wins key again, as having seen these deletes of its parent.</summary>
    public abstract void Rewrite(LinkedRow child, PerReplica<RowDelete> deletesSeen, Commit commit);
}
