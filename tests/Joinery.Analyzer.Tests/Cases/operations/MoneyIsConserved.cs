// expect: proved
// Transfers move amounts between rows, so the sum over the table stays.
using Joinery;

namespace Cases.MoneyIsConserved;

[ReplicatedRow]
public partial record Account([PrimaryKey] int Id, [Additive] decimal Balance);

[Replicated]
public partial record Bank(Table<int, Account> Accounts, [Additive] decimal Deposited)
{
    [Invariant] public bool AddsUp => Accounts.Sum(account => account.Balance) == Deposited;

    [Operation] public Bank Open(int id) => this with { Accounts = Accounts.Insert(new(id, 0)) };

    [Operation] public Bank Deposit(int id, decimal amount) => Add(id, amount) with { Deposited = Deposited + amount };

    [Operation] public Bank Transfer(int from, int to, decimal amount) => Add(from, -amount).Add(to, amount);

    private Bank Add(int id, decimal amount) => this with { Accounts = Accounts.Update(id, account => account with { Balance = account.Balance + amount }) };
}
