// expect: proved
// A rule across rows and a member that only rises. A revived row was under an older limit.
using System.Collections.Immutable;
using Joinery;

namespace Cases.RowsUnderRisingLimit;

[ReplicatedRow]
public partial record Invoice([PrimaryKey] Guid Id, [Lww] long Number, [Lww] string Currency);

[Replicated]
public partial record Ledger(Table<Guid, Invoice> Invoices, [MaxWins] long Next, [GrowOnly] ImmutableHashSet<string> Currencies)
{
    [Invariant] public bool Issued => Invoices.All(invoice => invoice.Number < Next);
    [Invariant] public bool Known => Invoices.All(invoice => Currencies.Contains(invoice.Currency));
}
