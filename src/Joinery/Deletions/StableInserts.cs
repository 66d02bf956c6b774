namespace Joinery.Runtime;

/// <summary>Asks whether every replica has seen all that happened to one insert of a row.</summary>
internal static class StableInserts
{
    // Every commit that writes a member leaves a mark, so the members need not be read.
    public static bool IsStable<TRow, TMembers>(this Incarnation<TRow, TMembers> insert, Predicate<Commit> isStable)
        where TMembers : struct, IMembers<TMembers, TRow> => isStable(insert.Insert)
        && Array.TrueForAll(insert.Marks.Items, mark => isStable(mark.Commit))
        && Array.TrueForAll(insert.Touches.Items, touch => isStable(touch.Commit));
}
