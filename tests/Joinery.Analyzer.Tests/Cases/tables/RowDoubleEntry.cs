// expect: proved
// Equal amounts stay equal, also over concurrent inserts.
using Joinery;

namespace Cases.RowDoubleEntry;

[ReplicatedRow]
public partial record Account([PrimaryKey] int Id, [Additive] long Debit, [Additive] long Credit)
{
    [Invariant] public bool Balanced => Debit == Credit;
}

[Replicated]
public partial record Books(Table<int, Account> Accounts);
