namespace Joinery.Runtime;

/// <summary>A key's history, with what follows from it and from the rows that it is linked to.</summary>
internal abstract class RowEntry<TRow, TMembers>(TRow row, bool isShown, bool isDoomed) : StoredRow<TRow>(row, isShown)
    where TMembers : struct, IMembers<TMembers, TRow>
{
    /// <summary>A <see cref="PlainEntry{TRow, TMembers}"/> makes it anew for each call.</summary>
    public abstract RowHistory<TRow, TMembers> History { get; }

    /// <summary>Whether a foreign key hides the row, alive or not.</summary>
    public bool IsDoomed { get; } = isDoomed;

    public static RowEntry<TRow, TMembers> Of(RowHistory<TRow, TMembers> history, DeleteConflict conflict, bool isShown, bool isDoomed = false) =>
        Of(history, isShown ? TMembers.Read(history.View(conflict).Members) : default!, isShown, isDoomed);

    public static RowEntry<TRow, TMembers> Of(RowHistory<TRow, TMembers> history, TRow row, bool isShown, bool isDoomed) =>
        history is { Incarnations.Items: [{ IsSuperseded: false, Unknown: null } only], Deletes.Items: [] }
            ? new PlainEntry<TRow, TMembers>(only.Insert, only.Members, only.Marks, only.Touches, row, isShown, isDoomed)
            : new AnyEntry(history, row, isShown, isDoomed);

    /// <summary>The entry of a key that has one insert and no delete, before foreign keys have their say.</summary>
    public static RowEntry<TRow, TMembers> Of(in Incarnation<TRow, TMembers> only, DeleteConflict conflict) =>
        only.Unknown is null && only.IsAlive(conflict)
            ? new PlainEntry<TRow, TMembers>(only.Insert, only.Members, only.Marks, only.Touches, TMembers.Read(only.Members), true, false)
            : Of(new(new([only]), default), conflict, only.IsAlive(conflict));

    /// <summary>A write id's latest insert of the key.</summary>
    public abstract Commit? InsertBy(Guid writer);

    public virtual bool IsAtMost(RowEntry<TRow, TMembers> other) => History.IsAtMost(other.History);

    /// <summary>The entry with both histories, before foreign keys have their say.</summary>
    public virtual RowEntry<TRow, TMembers> Merge(RowEntry<TRow, TMembers> other, DeleteConflict conflict)
    {
        var history = History.Merge(other.History);
        return Of(history, conflict, history.IsAlive(conflict));
    }

    private sealed class AnyEntry(RowHistory<TRow, TMembers> history, TRow row, bool isShown, bool isDoomed) : RowEntry<TRow, TMembers>(row, isShown, isDoomed)
    {
        public override RowHistory<TRow, TMembers> History => history;

        public override Commit? InsertBy(Guid writer) => Array.Find(history.Incarnations.Items, incarnation => incarnation.Insert.Replica == writer).Insert;

        public override bool HasNews(Since since) => history.HasNews(since);

        public override void AddTo(CommitSummary summary) => history.AddTo(summary);
    }
}
