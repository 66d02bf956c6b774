using Joinery.Sqlite;

namespace Joinery.Tests.Storage;

/// <summary>Format1.db stands for the files that users have. Never write it again: a later format gets a file of its own.</summary>
public partial class FrozenFileTests : StorageTest
{
    private static readonly Guid Founder = new("a92b3c47-0bc7-d426-8cac-50ac06305d8e");

    public FrozenFileTests() => File.Copy(Path.Combine(AppContext.BaseDirectory, "Storage", "Format1.db"), MainFile);

    [Fact]
    public void A_file_of_format_1_gives_its_value_identity_roster_and_rights()
    {
        using var documents = Kiosk.Replica.OpenSqliteDocuments(MainFile);
        var kiosk = documents.Find("Troms\u00f8").Replica;
        Assert.Equal(["", "Troms\u00f8"], documents.ListKeys());
        Assert.Equal((Founder, "Kari"), (kiosk.Id, kiosk.Value.Keeper));
        Assert.Equal([new("map", 12.50m, 7), new("tea", 3m, 20)], kiosk.Value.Goods);
        Assert.Equal([Founder], kiosk.Roster.Enrolled);

        // Five more are set aside for a call that was under way.
        Assert.Equal(15, kiosk.GoodsStockRights("tea").Held(EscrowDirection.Down));
        Assert.Equal("Ola", documents.Find("").Replica.Value.Keeper);
    }

    [Fact]
    public async Task A_file_of_format_1_goes_on_with_its_coordinator()
    {
        using (var documents = Kiosk.Replica.OpenSqliteDocuments(MainFile))
        {
            var kiosk = documents.Find("Troms\u00f8").Replica;
            await kiosk.UpdateAsync(value => value with { Keeper = "Nils" });
        }

        using var reopened = Kiosk.Replica.OpenSqliteDocuments(MainFile);
        var again = reopened.Find("Troms\u00f8").Replica;
        Assert.Equal(("Nils", 20), (again.Value.Keeper, again.GoodsStockRights("tea").Held(EscrowDirection.Down)));
    }

    [Replicated]
    public partial record Kiosk(Table<string, Good> Goods, [Coordinated] string Keeper);

    [ReplicatedRow]
    public partial record Good([PrimaryKey] string Name, [Lww] decimal Price, [Escrow(Min = 0)] int Stock);
}
