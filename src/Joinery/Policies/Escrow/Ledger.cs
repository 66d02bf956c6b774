namespace Joinery.Runtime;

/// <summary>The rights to an escrow member. They add up to its distance from the bound, and no replica's are ever negative.</summary>
/// <remarks>
/// Only the funds of a row's current sources are written. A source may also hold a copy of a superseded insert's fund,
/// but that copy can be stale, and spending from it could spend twice.
/// </remarks>
internal sealed record Ledger(long? Min, long? Max, PerReplica<LedgerSlot> Slots)
{
    /// <summary>The member's value, which may be past the range of its type.</summary>
    public Int128 Sum => Min is { } min ? min + Distance(EscrowDirection.Down) : Max!.Value - Distance(EscrowDirection.Up);

    /// <summary>Whether the member has only its default.</summary>
    public bool IsDefault => Slots.Items is [{ Commit.IsDefault: true }];

    /// <summary>The fund of a member that its record was made without. The lineage's founder holds its rights, and the member's path numbers it.</summary>
    public static Ledger Default(Int128 value, long? min, long? max, string path) =>
        new(min, max, new([new(new(Commit.Default, (int)InitialPart.PathOf(path)), Commit.Default, Guid.Empty, value - min ?? 0, max - value ?? 0, [])]));

    public static Ledger Start(Int128 value, long? min, long? max, Writer writer)
    {
        var fund = writer.Account?.NewFund(writer.Origin) ?? new(writer.Origin, 0);
        return new(min, max, default(PerReplica<LedgerSlot>).With(new(fund, writer.Commit, writer.Holder, value - min ?? 0, max - value ?? 0, [])));
    }

    public bool IsBounded(EscrowDirection direction) => (direction == EscrowDirection.Down ? Min : Max) is not null;

    /// <summary>Whether both are states of one member.</summary>
    public bool SharesFundWith(Ledger other) => Slots.Items[0].Fund == other.Slots.Items[0].Fund;

    public Int128 Held(RightsAccount account, EscrowDirection direction, Commit[] sources) =>
        Funds(sources).Aggregate(Int128.Zero, (held, fund) => held + Held(fund, account.Holder, account, direction));

    /// <summary>How far each replica's rights are below zero, with those of all whom it succeeds. Only two writers under one id bring that about.</summary>
    public IEnumerable<(Guid Holder, EscrowDirection Direction, Int128 Amount)> Debts(Commit[] sources, RosterState roster, Guid founder) =>
        from estate in Slots.Items.SelectMany(slot => slot.Given.Select(given => given.To).Append(slot.Holder)).Append(founder).Distinct().GroupBy(id => Succession.Holder(roster, id))
        from direction in Enum.GetValues<EscrowDirection>().Where(IsBounded)
        let held = Funds(sources).SelectMany(fund => estate.Select(id => Balance(fund, id, id == founder, direction))).Aggregate(Int128.Zero, (sum, part) => sum + part)
        where held < 0
        select (estate.Key, direction, -held);

    public Ledger Move(EscrowDirection direction, Int128 amount, Writer writer, string member) => IsBounded(direction)
        ? Spend(direction, amount, writer, member, (slot, part) => slot.Moved(direction, part))
        : this with { Slots = Slots.With(OwnSlot(Funds([writer.Origin]).DefaultIfEmpty(Slots.Items[0].Fund).First(), writer).Moved(direction, amount)) };

    public Ledger Give(Transfer transfer, Writer writer, string member) => IsBounded(transfer.Direction)
        ? Spend(transfer.Direction, transfer.Amount, writer, member, (slot, part) => slot.Gave(transfer with { Amount = part }))
        : throw new UpdateRefusedException("Escrow", member, $"it has no bound on going {Word(transfer.Direction)}, so there are no such rights to give.");

    public Ledger Merge(Ledger other) => other.IsDefault || other.Slots.IsAtMost(Slots) ? this : IsDefault ? other : this with { Slots = Slots.Merge(other.Slots) };

    private static string Word(EscrowDirection direction) => direction == EscrowDirection.Down ? "down" : "up";

    private Ledger Spend(EscrowDirection direction, Int128 amount, Writer writer, string member, Func<LedgerSlot, Int128, LedgerSlot> record)
    {
        var (slots, missing) = (Slots, amount);
        foreach (var fund in Funds(writer.Sources))
        {
            var part = Int128.Min(missing, Held(fund, writer.Holder, writer.Account, direction));
            if (part > 0)
            {
                slots = slots.With(record(OwnSlot(fund, writer), part));
                writer.Account?.Spend(fund, direction, part);
                missing -= part;
            }
        }

        return missing == 0 ? this with { Slots = slots } : throw new UpdateRefusedException(
            "Escrow",
            member,
            $"it needs {Text.Of(amount)} {(amount == 1 ? "right" : "rights")} to go {Word(direction)}, and this replica holds {Text.Of(amount - missing)}. "
            + (writer.Account?.Estate is []
                ? "It was retired, and its rights pass to the replica that retired it."
                : "Ask for more with RequestAsync on the member's rights, or have another replica Give some."));
    }

    private Int128 Held(FundId fund, Guid holder, RightsAccount? account, EscrowDirection direction)
    {
        var held = -(account?.Reserved(fund, direction) ?? 0);
        foreach (var owner in account?.Estate ?? [holder])
        {
            held += Balance(fund, owner, owner == account?.Founder, direction);
        }

        return held;
    }

    private Int128 Balance(FundId fund, Guid owner, bool isFounder, EscrowDirection direction)
    {
        Int128 balance = 0;
        foreach (var slot in Slots.Items)
        {
            balance += slot.Fund != fund ? 0 : slot.Commit.IsDefault ? (isFounder ? slot.Made(direction) : 0) : slot.RightsOf(owner, direction);
        }

        return balance;
    }

    private Int128 Distance(EscrowDirection direction)
    {
        Int128 distance = 0;
        foreach (var slot in Slots.Items)
        {
            distance += slot.Made(direction);
        }

        return distance;
    }

    // A source that an older version inserted has no fund of its own, only the default's.
    private IEnumerable<FundId> Funds(Commit[] sources) => sources
        .SelectMany(source => Slots.Items.Where(slot => slot.Fund.Origin.Is(source)).Concat(Slots.Items.Where(slot => slot.Commit.IsDefault)).Take(1))
        .Select(slot => slot.Fund)
        .Distinct();

    private LedgerSlot OwnSlot(FundId fund, Writer writer)
    {
        var blank = new LedgerSlot(fund, writer.Commit, writer.Holder, 0, 0, []);
        return Slots.Items.FirstOrDefault(slot => LedgerSlot.CompareOwners(slot, blank) == 0, blank) with { Commit = writer.Commit };
    }
}
