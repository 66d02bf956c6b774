namespace Joinery.Runtime;

/// <summary>All that the commits of one replica id have done in one fund.</summary>
/// <param name="Fund">The fund.</param>
/// <param name="Commit">The latest of those commits.</param>
/// <param name="Holder">The replica that made them. It has further slots for its pending commits' ids.</param>
/// <param name="Down">The rights to go down that they made, less those that they used.</param>
/// <param name="Up">The same, for going up.</param>
/// <param name="Given">The total given to each replica in each direction.</param>
internal readonly record struct LedgerSlot(FundId Fund, Commit Commit, Guid Holder, Int128 Down, Int128 Up, Transfer[] Given) : IReplicaSlot<LedgerSlot>
{
    public static int CompareOwners(LedgerSlot a, LedgerSlot b) =>
        Commit.Compare(a.Fund.Origin, b.Fund.Origin) is var order and not 0 ? order : Commit.CompareOwners(a.Commit, b.Commit);

    public static LedgerSlot Merge(LedgerSlot mine, LedgerSlot theirs) => IsAtMost(theirs, mine) ? mine : theirs;

    public static bool IsAtMost(LedgerSlot mine, LedgerSlot theirs) => Commit.IsAtMost(mine.Commit, theirs.Commit);

    public Int128 Made(EscrowDirection direction) => direction == EscrowDirection.Down ? Down : Up;

    /// <summary>What this slot adds to a replica's rights.</summary>
    public Int128 RightsOf(Guid replica, EscrowDirection direction)
    {
        var rights = Holder == replica ? Made(direction) : 0;
        foreach (var given in Given)
        {
            if (given.Direction == direction)
            {
                rights += given.To == replica ? given.Amount : Holder == replica ? -given.Amount : 0;
            }
        }

        return rights;
    }

    public LedgerSlot Moved(EscrowDirection direction, Int128 amount) =>
        direction == EscrowDirection.Down ? this with { Down = Down - amount, Up = Up + amount } : this with { Down = Down + amount, Up = Up - amount };

    public LedgerSlot Gave(Transfer transfer)
    {
        var at = Array.FindIndex(Given, given => given.To == transfer.To && given.Direction == transfer.Direction);
        return this with { Given = at < 0 ? [.. Given, transfer] : Arrays.Replace(Given, at, transfer with { Amount = Given[at].Amount + transfer.Amount }) };
    }
}
