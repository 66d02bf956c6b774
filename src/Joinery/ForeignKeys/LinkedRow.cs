namespace Joinery.Runtime;

/// <summary>A row while foreign keys are being settled, whatever its type. "Before" is the last settled state.</summary>
internal abstract class LinkedRow(LinkedTable table)
{
    public LinkedTable Table { get; } = table;

    /// <summary>What the commit or merge has done to the row so far.</summary>
    public RowChange Change { get; protected set; }

    public bool IsShown { get; set; }

    public bool IsDoomed { get; set; }

    public bool IsWritten => Change is RowChange.Inserted or RowChange.Updated or RowChange.Replaced;

    /// <summary>Whether the commit's result has the row.</summary>
    public bool IsInResult => IsWritten || (WasShown && Change != RowChange.Deleted);

    public abstract string KeyText { get; }

    public abstract string CanonicalKey { get; }

    /// <summary>The commits of the inserts that are alive.</summary>
    public abstract IEnumerable<Commit> LiveInserts { get; }

    public abstract bool WasShown { get; }

    public abstract bool WasDoomed { get; }

    public abstract bool WasAlive { get; }

    public abstract bool IsAlive { get; }

    public abstract bool Existed { get; }

    public abstract bool Exists { get; }

    public abstract PerReplica<RowDelete> DeletesBefore { get; }

    public abstract PerReplica<RowDelete> Deletes { get; }

    /// <summary>Whether the row is new or emptied, or one of its foreign keys has another write than before.</summary>
    public bool HasNewKeys => !Existed || !Exists || Table.ToParents.Exists(link => link.IsRewritten(this));

    public IEnumerable<LinkedRow> Parents => Table.ToParents.SelectMany(link => link.Parents(this)).OfType<LinkedRow>();

    public IEnumerable<LinkedRow> ParentsBefore => Table.ToParents.SelectMany(link => link.ParentsBefore(this)).OfType<LinkedRow>();

    /// <summary>Hidden ones too.</summary>
    public IEnumerable<LinkedRow> Children => Table.FromChildren.SelectMany(link => link.Children(this));

    /// <summary>Whether all that has happened to the row's inserts is stable.</summary>
    public abstract bool IsStable(Predicate<Commit> isStable);

    public bool AreDeletesStable(Predicate<Commit> isStable) => Array.TrueForAll(Deletes.Items, delete => isStable(delete.Commit));

    /// <summary>Drops this commit's edits of the row, and deletes it unless the commit inserted it.</summary>
    public abstract void Delete(Commit commit);

    public abstract void Keep(Commit commit);

    public abstract void Touch(Commit commit);

    public abstract void Empty(Compactor sweep);
}
