// expect: proved
// Deleting an invoice needs no lock: no number is ever issued twice.
using Joinery;

namespace Cases.VoidedInvoices;

[ReplicatedRow]
public partial record Invoice([PrimaryKey] Guid Id, [Lww] long Number);

[Replicated]
public partial record Ledger(Table<Guid, Invoice> Invoices, [MaxWins] long Next)
{
    [Invariant]
    public bool NumbersAreIssued => Invoices.All(invoice => invoice.Number < Next);

    [Invariant]
    public bool NumbersAreUnique => Invoices.All(a => Invoices.All(b => a.Id == b.Id || a.Number != b.Number));

    [Operation, ExclusiveLock("numbering")]
    public Ledger Issue(Guid id) => new(Invoices.Insert(new(id, Next)), Next + 1);

    [Operation]
    public Ledger Void(Guid id) => this with { Invoices = Invoices.Delete(id) };
}
