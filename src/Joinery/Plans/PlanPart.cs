namespace Joinery.Runtime;

/// <summary>What one member adds to its record's plan. Null members stand for a record that is not there.</summary>
internal abstract class PlanPart<TMembers>
    where TMembers : struct
{
    public virtual bool HasUnique => false;

    public virtual bool HasEscrow => false;

    /// <summary>Adds the locks that a commit needs. In a row, <paramref name="rowKey"/> is the canonical text of its key.</summary>
    public abstract void AddLocks(TMembers? before, TMembers after, string? rowKey, NeededLocks locks);

    /// <summary>Brings the unique values up to date after a commit or merge.</summary>
    public virtual void CountValues(TMembers? before, TMembers? after, UniqueValues.Builder values)
    {
    }

    /// <summary>Lists the escrow members that may differ between two states.</summary>
    public virtual IEnumerable<EscrowChange> EscrowChanges(TMembers? before, TMembers after) => [];

    /// <summary>Null if this part has no escrow member with this path.</summary>
    public virtual EscrowKeyForm? FindKeyForm(string member) => null;

    public virtual EscrowPlace? Find(TMembers members, EscrowAddress address) => null;
}
