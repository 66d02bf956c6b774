namespace Joinery.Tests;

/// <summary>Safe deletion beside invariants, nested records, locks, escrow and other versions of the record.</summary>
public partial class DeletionMixTests
{
    private static readonly Pier TwoBerths = new(Table<string, Berth>.Empty.Insert(new("a")).Insert(new("b")));

    private readonly Marina.Replica _a = new(new Marina(TwoBerths, TwoBerths));
    private readonly Marina.Replica _b;

    public DeletionMixTests()
    {
        _b = _a.Fork();
        _a.Roster.Enroll(_b.Id);
        _b.Merge(_a.State);
    }

    [Fact]
    public async Task Each_nested_table_is_its_own_and_rounds_go_through_the_coordinator()
    {
        var request = _a.RequestDeletion(northBerths: ["a"], southBerths: ["b"]);
        await _b.ChargeAsync(3);
        await SettleAsync();

        Assert.Equal(["North.Berths[\"a\"]", "Old.Berths[\"b\"]"], request.Rows.Select(row => row.ToString()));
        Assert.Equal(("b", "a", 3), (Assert.Single(_b.Value.North.Berths).Name, Assert.Single(_b.Value.South.Berths).Name, _b.Value.Fee));
    }

    [Fact]
    public async Task A_delete_that_would_break_an_invariant_is_refused_or_fails()
    {
        Assert.Equal("Invariant", Assert.Throws<UpdateRefusedException>(() => _a.RequestDeletion(northBerths: ["a", "b"])).Rule);
        Assert.Throws<UpdateRefusedException>(() => _a.RequestDeletion(northBerths: [null!]));

        var id = _a.RequestDeletion(northBerths: ["a"]).Id;
        _b.Scrap("b");
        await SettleAsync();

        Assert.Contains("Marina.HasBerths", _b.Deletions[id].Reason);
        Assert.Equal(["a"], _b.Value.North.Berths.Keys);
    }

    [Fact]
    public async Task No_rights_are_given_in_a_row_that_waits()
    {
        _a.RequestDeletion(northBerths: ["a"]);

        Assert.False(await _b.NorthBerthsWaterRights("a").RequestAsync(EscrowDirection.Down, 1));
        Assert.True(await _b.SouthBerthsWaterRights("a").RequestAsync(EscrowDirection.Down, 1));
    }

    [Fact]
    public void A_version_without_the_attribute_respects_a_request_and_one_without_the_table_relays_it()
    {
        var newer = new Newer.Replica(new Newer(Table<int, SafeShelf>.Empty.Insert(new(1))));
        var older = new Older.Replica(Older.ReplicaState.FromBytes(newer.State.ToBytes()));
        var oldest = new Oldest.Replica(Oldest.ReplicaState.FromBytes(newer.State.ToBytes()));
        newer.Roster.Enroll(older.Id);
        newer.Roster.Enroll(oldest.Id);
        newer.RequestDeletion([1]);
        oldest.Apply(newer.State.ToBytes());
        older.Apply(oldest.State.ToBytes());

        Assert.Equal("SafeDelete", Assert.Throws<UpdateRefusedException>(() => older.Update(o => new(o.Shelves.Update(1, shelf => shelf with { Next = 1 })))).Rule);
        Fleet.Settle(newer, older, oldest);
        Assert.Empty(older.Value.Shelves);
    }

    [Fact]
    public void A_version_that_lacks_a_foreign_key_does_not_delete()
    {
        var blind = new Blind.Replica(new Blind(Table<int, BareShelf>.Empty.Insert(new(1)).Insert(new(2))));
        var newer = new Newer.Replica(Newer.ReplicaState.FromBytes(blind.State.ToBytes()));
        blind.Roster.Enroll(newer.Id);
        var id = blind.RequestDeletion([1]).Id;
        newer.Update(n => new(n.Shelves.Update(2, shelf => shelf with { Next = 1 })));
        Fleet.Settle(blind, newer);

        Assert.Contains("cannot find every reference", newer.Deletions[id].Reason);
        Assert.Equal(2, blind.Value.Shelves.Count);
    }

    private async Task SettleAsync()
    {
        do
        {
            Fleet.Settle(_a, _b);
            await _a.SyncAsync();
        }
        while (_a.Version != _b.Version);
    }

    [Replicated, StoredName("Store")]
    public partial record Newer(Table<int, SafeShelf> Shelves);

    [Replicated, StoredName("Store")]
    public partial record Older(Table<int, PlainShelf> Shelves);

    [Replicated, StoredName("Store")]
    public partial record Oldest;

    [Replicated, StoredName("Store")]
    public partial record Blind(Table<int, BareShelf> Shelves);

    [ReplicatedRow(SafeDelete = true)]
    public partial record SafeShelf([PrimaryKey] int Id, [ForeignKey<SafeShelf>] int? Next = null);

    [ReplicatedRow]
    public partial record PlainShelf([PrimaryKey] int Id, [ForeignKey<PlainShelf>] int? Next = null);

    [ReplicatedRow(SafeDelete = true)]
    public partial record BareShelf([PrimaryKey] int Id);
}
