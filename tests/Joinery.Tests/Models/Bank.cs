namespace Joinery.Tests;

[Replicated]
public partial record Bank([Additive] long Balance, [Escrow(Min = 0)] int Vouchers = 0)
{
    [NotReplicated] public long LastWithdrawal { get; init; }

    [Invariant] public bool NeverOverdrawn => Balance >= 0;

    [Operation]
    public Bank Deposit(long amount) => amount > 0 ? this with { Balance = Balance + amount } : this;

    [Operation, ExclusiveLock("funds")]
    public Bank Withdraw(long amount) => amount > 0 ? this with { Balance = Balance - amount, LastWithdrawal = amount } : this;

    [Operation]
    public Bank Redeem(int vouchers) => this with { Vouchers = Vouchers - vouchers };

    [Operation, ExclusiveLock("funds")]
    public Bank CashIn(int vouchers) => vouchers > 0 ? this with { Vouchers = Vouchers - vouchers, Balance = Balance + vouchers } : this;
}
