namespace Joinery.Runtime;

/// <summary>The entry of a key with one insert, no delete and no unknown member. Most are like that, so it is one object.</summary>
internal sealed class PlainEntry<TRow, TMembers>(Commit insert, in TMembers members, Slots<RowMark> marks, Slots<bool> touches, TRow row, bool isShown, bool isDoomed)
    : RowEntry<TRow, TMembers>(row, isShown, isDoomed)
    where TMembers : struct, IMembers<TMembers, TRow>
{
    public readonly Commit Insert = insert;
    public readonly TMembers Members = members;
    public readonly Slots<RowMark> Marks = marks;
    public readonly Slots<bool> Touches = touches;

    public Incarnation<TRow, TMembers> Incarnation => new(Insert, false, Members, Marks, Touches);

    public override RowHistory<TRow, TMembers> History => new(new([Incarnation]), default);

    public override Commit? InsertBy(Guid writer) => Insert.Replica == writer ? Insert : null;

    public override bool HasNews(Since since) => since.Lacks(Insert) || Marks.HasNews(since) || Touches.HasNews(since);

    public override void AddTo(CommitSummary summary)
    {
        summary.Add(Insert);
        Marks.AddTo(summary);
        Touches.AddTo(summary);
    }

    public override bool IsAtMost(RowEntry<TRow, TMembers> other) => other is PlainEntry<TRow, TMembers> plain && Insert.Is(plain.Insert)
        ? Marks.IsAtMost(plain.Marks) && Touches.IsAtMost(plain.Touches) && TMembers.IsAtMost(Members, plain.Members)
        : base.IsAtMost(other);

    public override RowEntry<TRow, TMembers> Merge(RowEntry<TRow, TMembers> other, DeleteConflict conflict) =>
        other is PlainEntry<TRow, TMembers> plain && Insert.Is(plain.Insert) ? Merge(plain.Incarnation, conflict) : base.Merge(other, conflict);

    /// <summary>Merges in more of this entry's own insert.</summary>
    public RowEntry<TRow, TMembers> Merge(in Incarnation<TRow, TMembers> other, DeleteConflict conflict) => Of(Incarnation<TRow, TMembers>.Merge(Incarnation, other), conflict);
}
