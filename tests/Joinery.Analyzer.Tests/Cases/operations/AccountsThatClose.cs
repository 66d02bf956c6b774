// expect: proved
// Closing excludes every other call on that account.
using Joinery;

namespace Cases.AccountsThatClose;

[ReplicatedRow]
public partial record Account([PrimaryKey] int Id, [Additive] long Balance)
{
    [Invariant] public bool NeverOverdrawn => Balance >= 0;
}

[Replicated]
public partial record Bank(Table<int, Account> Accounts)
{
    [Operation, ExclusiveLock("account", Per = nameof(id))]
    public Bank Open(int id) => new(Accounts.Insert(new(id, 0)));

    [Operation, SharedLock("account", Per = nameof(id))]
    public Bank Deposit(int id, long amount) => amount > 0 ? Add(id, amount) : this;

    [Operation, ExclusiveLock("account", Per = nameof(id))]
    public Bank Withdraw(int id, long amount) => amount > 0 ? Add(id, -amount) : this;

    [Operation, ExclusiveLock("account", Per = nameof(id))]
    public Bank Close(int id) => Accounts[id].Balance == 0 ? new(Accounts.Delete(id)) : this;

    private Bank Add(int id, long amount) => new(Accounts.Update(id, account => account with { Balance = checked(account.Balance + amount) }));
}
