using System.Collections.Immutable;
using Joinery;

namespace Tickets;

[ReplicatedRow]
public partial record Ticket([PrimaryKey] Guid Id, [Lww] string Buyer);

/// <summary>A backstage pass. Guests are let in by number.</summary>
[ReplicatedRow]
public partial record Pass([PrimaryKey] string Guest, [Lww] int Number);

[Replicated]
public partial record Concert(
    [Escrow(Min = 0)] int Unsold,
    Table<Guid, Ticket> Sold,
    [GrowOnly] ImmutableHashSet<string> WaitingList,
    [Additive] int LastPass,
    Table<string, Pass> Passes)
{
    [Invariant]
    public bool PassesWereIssued => Passes.All(pass => pass.Number <= LastPass);

    [Invariant]
    public bool NoNumberIsGivenTwice => Passes.All(one => Passes.All(other => one.Number != other.Number || one.Guest == other.Guest));

    public static Concert WithTickets(int count) => new(count, Table<Guid, Ticket>.Empty, [], 0, Table<string, Pass>.Empty);

    /// <summary>Works offline, for as long as this replica's share of the unsold tickets lasts.</summary>
    [Operation]
    public Concert Sell(Guid id, string buyer) => this with { Unsold = Unsold - 1, Sold = Sold.Insert(new(id, buyer)) };

    /// <summary>Always works offline.</summary>
    [Operation]
    public Concert JoinWaitingList(string name) => this with { WaitingList = WaitingList.Add(name) };

    /// <summary>Needs the network. Without the lock, two desks could give out one number, and the build would fail.</summary>
    [Operation, ExclusiveLock("passes")]
    public Concert IssuePass(string guest)
    {
        if (Passes.ContainsKey(guest))
        {
            return this;
        }

        var number = checked(LastPass + 1);
        return this with { LastPass = number, Passes = Passes.Insert(new(guest, number)) };
    }
}
