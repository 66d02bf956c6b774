namespace Joinery.Runtime;

/// <summary>A key's history, with what follows from it and from the rows that it is linked to.</summary>
internal sealed class RowEntry<TRow, TMembers>(RowHistory<TRow, TMembers> history, TRow row, bool isShown, bool isDoomed)
    : StoredRow<TRow>(row, isShown)
    where TMembers : struct, IMembers<TMembers, TRow>
{
    public RowHistory<TRow, TMembers> History { get; } = history;

    /// <summary>Whether a foreign key hides the row, alive or not.</summary>
    public bool IsDoomed { get; } = isDoomed;

    public static RowEntry<TRow, TMembers> Of(RowHistory<TRow, TMembers> history, DeleteConflict conflict, bool isShown, bool isDoomed = false) =>
        new(history, isShown ? TMembers.Read(history.View(conflict).Members) : default!, isShown, isDoomed);

    public override bool HasNews(Since since) => History.HasNews(since);

    public override void AddTo(CommitSummary summary) => History.AddTo(summary);
}
