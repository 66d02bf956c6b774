namespace Joinery.Runtime;

/// <summary>One replica's latest insert of a key, with all that has happened to it since.</summary>
/// <param name="Insert">The commit that inserted it.</param>
/// <param name="IsSuperseded">Whether a later insert has seen it. It then has no content.</param>
/// <param name="Members">The row's members.</param>
/// <param name="Marks">Its updates and deletes.</param>
/// <param name="Touches">True for a write to a child. Apart from the marks, so that no update erases one.</param>
internal readonly record struct Incarnation<TRow, TMembers>(Commit Insert, bool IsSuperseded, TMembers Members, Slots<RowMark> Marks, Slots<bool> Touches)
    : IReplicaSlot<Incarnation<TRow, TMembers>>
    where TMembers : struct, IMembers<TMembers, TRow>
{
    /// <summary>The members that this version of the row does not have.</summary>
    public UnknownRecord? Unknown { get; init; }

    public static int CompareOwners(Incarnation<TRow, TMembers> a, Incarnation<TRow, TMembers> b) => Commit.CompareOwners(a.Insert, b.Insert);

    public static Incarnation<TRow, TMembers> Merge(Incarnation<TRow, TMembers> mine, Incarnation<TRow, TMembers> theirs)
    {
        var order = Commit.Compare(mine.Insert, theirs.Insert);
        if (order != 0 || mine.IsSuperseded || theirs.IsSuperseded)
        {
            return order > 0 || (order == 0 && mine.IsSuperseded) ? mine : theirs;
        }

        return new(mine.Insert, false, TMembers.Merge(mine.Members, theirs.Members), mine.Marks.Merge(theirs.Marks), mine.Touches.Merge(theirs.Touches))
        {
            Unknown = UnknownRecord.Merge(mine.Unknown, theirs.Unknown),
        };
    }

    public static bool IsAtMost(Incarnation<TRow, TMembers> mine, Incarnation<TRow, TMembers> theirs)
    {
        var order = Commit.Compare(mine.Insert, theirs.Insert);
        if (order != 0 || mine.IsSuperseded || theirs.IsSuperseded)
        {
            return order < 0 || (order == 0 && theirs.IsSuperseded);
        }

        return mine.Marks.IsAtMost(theirs.Marks)
            && mine.Touches.IsAtMost(theirs.Touches)
            && TMembers.IsAtMost(mine.Members, theirs.Members)
            && UnknownRecord.IsAtMost(mine.Unknown, theirs.Unknown);
    }

    public bool IsAlive(DeleteConflict conflict) =>
        !IsSuperseded && (Touches.HasLive(true) || !Marks.HasLive(RowMark.Deleted) || (conflict != DeleteConflict.DeleteWins && Marks.HasLive(RowMark.Updated)));

    public Incarnation<TRow, TMembers> Marked(RowMark mark, Commit commit) => this with { Marks = Marks.Write(mark, commit) };

    public Incarnation<TRow, TMembers> Deleted(Commit commit) => IsSuperseded
        ? this
        : Marked(RowMark.Deleted, commit) with { Touches = Touches.HasLive(true) ? Touches.Write(false, commit) : Touches };
}
