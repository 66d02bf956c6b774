using Joinery;

namespace Bank;

[ReplicatedRow]
public partial record Account([PrimaryKey] int Number, [Additive] long Cents)
{
    [Invariant] public bool NeverOverdrawn => Cents >= 0;
}

/// <summary>Only taking money out of an account needs a lock, and only that account's.</summary>
[Replicated]
public partial record Ledger(Table<int, Account> Accounts)
{
    [Operation]
    public Ledger Open(int number) => new(Accounts.Insert(new(number, 0)));

    [Operation]
    public Ledger Deposit(int number, long cents)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(cents);
        return Add(number, cents);
    }

    [Operation, ExclusiveLock("funds", Per = nameof(number))]
    public Ledger Withdraw(int number, long cents)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(cents);
        return Add(number, -cents);
    }

    [Operation, ExclusiveLock("funds", Per = nameof(from))]
    public Ledger Transfer(int from, int to, long cents) => Withdraw(from, cents).Deposit(to, cents);

    private Ledger Add(int number, long cents) => new(Accounts.Update(number, account => account with { Cents = checked(account.Cents + cents) }));
}
