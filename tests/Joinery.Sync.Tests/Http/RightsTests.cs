using Joinery.Runtime;
using static Joinery.EscrowDirection;

namespace Joinery.Sync.Tests.Http;

public class RightsTests
{
    [Fact]
    public async Task Tills_get_rights_from_the_server_sell_offline_and_hand_the_rest_back()
    {
        await using var server = await new Server().StartAsync("store");
        using Device left = new(server), right = new(server);
        var (onLeft, onRight) = (await left.JoinStoreAsync(), await right.JoinStoreAsync());

        Assert.True(await onLeft.ItemsStockRights(Store.Boots).RequestAsync(Down, 7));
        Assert.True(await onLeft.VouchersRights.RequestAsync(Down, 5));
        Assert.False(await onRight.ItemsStockRights(Store.Boots).RequestAsync(Down, 7));
        left.IsOffline = right.IsOffline = true;
        onLeft.Update(store => store.Sell(5));
        onRight.Update(store => store.Sell(3));
        Assert.Throws<UpdateRefusedException>(() => onRight.Update(store => store.Sell(1)));
        await Assert.ThrowsAsync<CoordinatorUnavailableException>(() => onRight.ItemsStockRights(Store.Boots).RequestAsync(Down, 1));

        left.IsOffline = right.IsOffline = false;
        onLeft.ItemsStockRights(Store.Boots).Give(left.Connection.ServerId.Value, Down, 2);
        await left.SyncAsync();
        Assert.True(await onRight.ItemsStockRights(Store.Boots).RequestAsync(Down, 2));
        Assert.Equal(2, server.Get<Store.Replica>().Value.Items[Store.Boots].Stock);
    }

    [Fact]
    public async Task A_gift_whose_reply_is_lost_is_made_once_and_outlives_the_server()
    {
        await using var server = await new Server().StartAsync("store");
        using var till = new Device(server);
        var replica = await till.JoinStoreAsync();
        till.LoseReplyTo(RightsMessage.Kind);
        await Assert.ThrowsAsync<CoordinatorUnavailableException>(() => replica.VouchersRights.RequestAsync(Down, 2));
        await server.RestartAsync("store");
        Assert.Equal(3, server.Get<Store.Replica>().VouchersRights.Held(Down));

        Assert.True(await replica.VouchersRights.RequestAsync(Down, 2));

        Assert.Equal((2, 3), (replica.VouchersRights.Held(Down), server.Get<Store.Replica>().VouchersRights.Held(Down)));
    }
}
