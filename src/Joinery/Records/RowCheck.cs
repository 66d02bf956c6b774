using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>Collects the invariants that rows have come to break between two states. It reads only the rows that differ.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RowCheck
{
    internal RowCheck()
    {
    }

    internal List<BrokenInvariant> Found { get; } = [];

    /// <summary>Checks a table.</summary>
    public void Table<TKey, TRow, TMembers>(TableState<TKey, TRow, TMembers> before, TableState<TKey, TRow, TMembers> after)
        where TMembers : struct, IRowMembers<TMembers, TRow, TKey>
    {
        foreach (var (key, old, now, _) in RowDifference<TKey, TRow, TMembers>.Between(before, after).Where(row => row.After is { IsShown: true }))
        {
            var refusals = old is { IsShown: true } ? BrokenRules.Between(old.Row, now!.Row, TMembers.Check) : BrokenRules.In(now!.Row, TMembers.Check);
            Found.AddRange(refusals.Select(refusal => new BrokenInvariant(refusal.Member, key)));
        }
    }

    /// <summary>Checks the tables of a nested record.</summary>
    public void Nested<TMembers, T>(TMembers before, TMembers after)
        where TMembers : struct, IMembers<TMembers, T> => TMembers.CheckRows(before, after, this);
}
