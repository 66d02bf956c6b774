namespace Joinery.Runtime;

/// <summary>Whose rights one commit uses, and which it has used.</summary>
/// <param name="holder">The replica's public id.</param>
/// <param name="pending">The accounts of its commits that may yet be accepted.</param>
/// <param name="gift">A transfer for the commit to record.</param>
internal sealed class RightsAccount(Guid holder, RightsAccount[] pending, Gift? gift)
{
    private Dictionary<(FundId, EscrowDirection), Int128>? _spent;
    private RightsAccount[] _pending = pending;
    private int _funds;

    public Guid Holder { get; } = holder;

    /// <summary>The replica that holds the rights of defaults.</summary>
    public Guid Founder { get; init; }

    /// <summary>Tells which replicas are retired, and who has their rights.</summary>
    public RosterState Roster { get; init; } = RosterState.None;

    /// <summary>The ids whose rights the holder may spend.</summary>
    public Guid[] Estate => field ??= Succession.Estate(Roster, Holder);

    public Gift? Gift { get; } = gift;

    public IReadOnlyCollection<KeyValuePair<(FundId, EscrowDirection), Int128>> Spending => _spent ?? [];

    public FundId NewFund(Commit origin) => new(origin, _funds++);

    public void Spend(FundId fund, EscrowDirection direction, Int128 amount) => (_spent ??= [])[(fund, direction)] = Spent(fund, direction) + amount;

    public Int128 Reserved(FundId fund, EscrowDirection direction)
    {
        Int128 reserved = 0;
        foreach (var account in _pending)
        {
            reserved += account.Spent(fund, direction);
        }

        return reserved;
    }

    /// <summary>Lets go of the other accounts, which overlapping calls would chain without end.</summary>
    public void Close() => _pending = [];

    private Int128 Spent(FundId fund, EscrowDirection direction) => _spent?.GetValueOrDefault((fund, direction)) ?? 0;
}
