using System.Net;
using Joinery.AspNetCore;
using Joinery.Http;
using Joinery.Runtime;
using Microsoft.Extensions.Time.Testing;

namespace Joinery.Sync.Tests.Http;

public class LinkTests
{
    private readonly MemoryLink _link = new();

    [Fact]
    public async Task A_founder_that_was_cut_off_yields_to_the_one_that_won_and_both_share_its_locks()
    {
        await using Server east = await StartAsync("accounts"), west = await StartAsync("accounts");
        using Device phone = new(east, "a"), kiosk = new(west, "a");
        _link.BeforeFounding = () => throw new TimeoutException();
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await Assert.ThrowsAsync<SyncException>(phone.JoinAccountAsync)).StatusCode);
        _link.BeforeFounding = () => { };
        var onKiosk = await kiosk.JoinAccountAsync();
        await east.RestartAsync("accounts");
        var onPhone = await phone.JoinAccountAsync();

        await onKiosk.WithdrawAsync(70);

        await Assert.ThrowsAsync<UpdateRefusedException>(() => onPhone.WithdrawAsync(70));
        Assert.Equal(onKiosk.State, onPhone.State);
    }

    [Fact]
    public async Task A_write_that_is_delivered_to_two_servers_counts_once()
    {
        await using Server east = await StartAsync("account"), west = await StartAsync("account");
        using var phone = new Device(east);
        var replica = await phone.JoinAccountAsync();
        phone.OnNext(WriteMessage.Kind, async deliver =>
        {
            await deliver();
            phone.Server = west;
            return await deliver();
        });

        await replica.WithdrawAsync(10);

        Assert.Equal([90, 90, 90], new[] { replica, east.Get<Account.Replica>(), west.Get<Account.Replica>() }.Select(each => each.Value.Balance));
    }

    [Fact]
    public async Task A_server_without_rights_asks_the_others()
    {
        await using Server founder = await StartAsync("store"), joiner = await StartAsync("store");
        using var till = new Device(joiner);
        var replica = await till.JoinStoreAsync();

        Assert.True(await replica.VouchersRights.RequestAsync(EscrowDirection.Down, 4));

        Assert.Equal(1, founder.Get<Store.Replica>().VouchersRights.Held(EscrowDirection.Down));
        Assert.Equal(replica.State, joiner.Get<Store.Replica>().State);
    }

    [Fact]
    public async Task Stored_documents_are_linked_at_the_start_and_stay_open_until_their_changes_are_sent()
    {
        var clock = new FakeTimeProvider();
        await using var server = await new Server { Clock = clock, Configure = options => options.Link = _link }.StartAsync("notebooks");
        await server.UpdateAsync("a", notebook => notebook.Liked());
        await server.StopAsync();
        Assert.Empty(_link.Attached);
        (_link.HasUnsentChanges, _link.BeforeFounding) = (true, () => throw new TimeoutException());

        await server.StartAsync("notebooks");
        await Running.UntilAsync(() => !_link.Attached.IsEmpty);
        await SyncServices.ServerOf<Notebook.Replica>(server.Get<IServiceProvider>()).Documents.CloseIdleAsync(TimeSpan.Zero);
        await Running.UntilAsync(() => Tick() - clock.Start > TimeSpan.FromMinutes(20));
        Assert.Single(_link.Attached);

        _link.HasUnsentChanges = false;
        await Running.UntilAsync(() => Tick() != default && _link.Attached.IsEmpty);

        DateTimeOffset Tick()
        {
            clock.Advance(TimeSpan.FromMinutes(1));
            return clock.GetUtcNow();
        }
    }

    private Task<Server> StartAsync(string endpoint) => new Server { Configure = options => options.Link = _link }.StartAsync(endpoint);
}
