namespace Joinery.Runtime;

/// <summary>Finds rights that were spent twice, reading only the rows that have changed.</summary>
internal static class Overdrafts
{
    /// <summary>Those that are larger than before.</summary>
    public static Overdraft[] Find<T, TMembers>(Snapshot<T, TMembers>? before, Snapshot<T, TMembers> after)
        where TMembers : struct, IMembers<TMembers, T> =>
    [
        .. from change in after.Plan.EscrowChanges(before?.Members, after.Members)
           let founder = after.Version.Lineage!.Founder
           from debt in change.Place.Ledger.Debts(change.Place.Sources, after.Roster, founder)
           let old = before?.Plan.Find(before.Members, change.Address)
           where old is null || !old.Ledger.Debts(old.Sources, after.Roster, founder).Any(was => was.Holder == debt.Holder && was.Direction == debt.Direction && was.Amount >= debt.Amount)
           select new Overdraft(debt.Holder, change.Address.Path, change.Address.Key, debt.Direction, long.CreateSaturating(debt.Amount)),
    ];
}
