namespace Joinery.Runtime;

/// <summary>One foreign key while it is being settled, whatever its types.</summary>
internal abstract class ForeignKeyLink(ForeignKeyRule rule)
{
    public ForeignKeyRule Rule { get; } = rule;

    public bool DeleteWins => Rule.Conflict == DeleteConflict.DeleteWins;

    /// <summary>The index from parents to children, for the child table to keep.</summary>
    public abstract object Index { get; }

    /// <summary>Whether the child's key is not null.</summary>
    public abstract bool NamesParent(LinkedRow child);

    /// <summary>Null if the key is null or no entry has it.</summary>
    public abstract LinkedRow? Parent(LinkedRow child);

    public abstract LinkedRow? ParentBefore(LinkedRow child);

    public abstract string ParentText(LinkedRow child);

    public abstract IEnumerable<LinkedRow> Children(LinkedRow parent);

    public abstract long DeletesSeen(LinkedRow child);

    /// <summary>Whether the child's key has another write than before.</summary>
    public abstract bool IsRewritten(LinkedRow child);

    /// <summary>Writes the child's key again, as having seen this many deletes of its parent.</summary>
    public abstract void Rewrite(LinkedRow child, long deletesSeen, Commit commit);
}
