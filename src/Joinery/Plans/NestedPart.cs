namespace Joinery.Runtime;

/// <summary>Passes everything on to a nested record's plan.</summary>
internal sealed class NestedPart<TMembers, TInner>(Func<TMembers, TInner> read, CoordinationPlan<TInner> inner) : PlanPart<TMembers>
    where TMembers : struct
    where TInner : struct
{
    public override bool HasUnique => inner.HasUnique;

    public override bool HasEscrow => inner.HasEscrow;

    public override void AddLocks(TMembers? before, TMembers after, string? rowKey, NeededLocks locks) => inner.AddLocks(Read(before), read(after), rowKey, locks);

    public override void CountValues(TMembers? before, TMembers? after, UniqueValues.Builder values) => inner.CountValues(Read(before), Read(after), values);

    public override IEnumerable<EscrowChange> EscrowChanges(TMembers? before, TMembers after) => inner.EscrowChanges(Read(before), read(after));

    public override EscrowKeyForm? FindKeyForm(string member) => inner.FindKeyForm(member);

    public override EscrowPlace? Find(TMembers members, EscrowAddress address) => inner.Find(read(members), address);

    private TInner? Read(TMembers? outer) => outer is { } members ? read(members) : null;
}
