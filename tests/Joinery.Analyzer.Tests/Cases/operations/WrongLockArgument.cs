// expect: JOIN201
// The lock is on the account that is paid, not the one that pays.
using Joinery;

namespace Cases.WrongLockArgument;

[ReplicatedRow]
public partial record Account([PrimaryKey] int Id, [Additive] long Balance)
{
    [Invariant] public bool NeverOverdrawn => Balance >= 0;
}

[Replicated]
public partial record Bank(Table<int, Account> Accounts)
{
    [Operation, ExclusiveLock("funds", Per = nameof(to))]
    public Bank Transfer(int from, int to, long amount) => amount > 0 ? Add(from, -amount).Add(to, amount) : this;

    private Bank Add(int id, long amount) =>
        this with { Accounts = Accounts.Update(id, account => account with { Balance = checked(account.Balance + amount) }) };
}
