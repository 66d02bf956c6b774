using System.Net;
using System.Net.Sockets;
using Joinery.Http;
using Joinery.Http.Protocol;
using Joinery.Runtime;
using Joinery.Sqlite;
using Microsoft.Extensions.Time.Testing;

namespace Joinery.Sync.Tests.Http;

public class LockTests
{
    [Fact]
    public async Task Of_two_calls_that_exclude_each_other_the_later_has_seen_the_earlier()
    {
        await using var server = await new Server().StartAsync("account");
        using Device phone = new(server), kiosk = new(server);
        var (onPhone, onKiosk) = (await phone.JoinAccountAsync(), await kiosk.JoinAccountAsync());
        phone.OnNext(WriteMessage.Kind, async deliver =>
        {
            await onKiosk.WithdrawAsync(70);
            return await deliver();
        });

        await Assert.ThrowsAsync<UpdateRefusedException>(() => onPhone.WithdrawAsync(70));

        Assert.Equal((30, 30), (onPhone.Value.Balance, server.Get<Account.Replica>().Value.Balance));
    }

    [Fact]
    public async Task A_server_coordinates_a_document_that_began_without_locks()
    {
        await using var server = new Server();
        Tally.Replica.OpenSqlite(server.PathOf("server.db"), new Tally(100)).Dispose();
        await server.StartAsync("account");
        using Device phone = new(server), kiosk = new(server);
        var (onPhone, onKiosk) = (await phone.JoinAccountAsync(), await kiosk.JoinAccountAsync());

        await onPhone.WithdrawAsync(70);
        await server.RestartAsync("account");

        await Assert.ThrowsAsync<UpdateRefusedException>(() => onKiosk.WithdrawAsync(70));
        Assert.Equal(0, (await onKiosk.WithdrawAsync(30)).Balance);
    }

    [Fact]
    public async Task Racing_callers_on_links_that_lose_and_repeat_requests_spend_the_balance_exactly_once()
    {
        await using var server = await new Server().StartAsync("account");
        var spent = await Task.WhenAll(Enumerable.Range(0, 3).Select(async seed =>
        {
            using var device = new Device(server);
            var (replica, random, count) = (await device.JoinAccountAsync(), new Random(seed), 0);
            replica.Timeout = Timeout.InfiniteTimeSpan;
            device.OnRequest = async (kind, deliver) => (kind == WriteMessage.Kind ? random.Next(5) : -1) switch
            {
                0 => throw Device.Cut(),
                1 => await Device.LoseReplyAsync(deliver),
                2 => (await Task.WhenAll(deliver(), deliver()))[random.Next(2)],
                _ => await deliver(),
            };
            List<Task<bool>> unknown = [];
            while (await Record.ExceptionAsync(() => replica.WithdrawAsync(4)) is var error and not UpdateRefusedException)
            {
                Assert.True(error is null or OutcomeUnknownException or CoordinatorUnavailableException, error?.ToString());
                count += error is null ? 1 : 0;
                unknown.AddRange(error is OutcomeUnknownException lost ? [lost.Committed] : []);
            }

            return count + (await Task.WhenAll(unknown)).Count(isCommitted => isCommitted);
        }));

        Assert.Equal((25, 0), (spent.Sum(), server.Get<Account.Replica>().Value.Balance));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_write_that_is_delivered_again_is_accepted_and_counts_once(bool restarts)
    {
        await using var server = await new Server().StartAsync("account");
        using var phone = new Device(server);
        var replica = await phone.JoinAccountAsync();
        phone.OnNext(WriteMessage.Kind, async deliver =>
        {
            await deliver();
            await (restarts ? server.RestartAsync("account") : Task.CompletedTask);
            return await deliver();
        });

        Assert.Equal(90, (await replica.WithdrawAsync(10)).Balance);
        Assert.Equal(90, server.Get<Account.Replica>().Value.Balance);
    }

    [Fact]
    public async Task A_write_that_lost_only_to_a_turn_is_not_accepted_when_it_comes_again()
    {
        var coordinator = new InProcessCoordinator<Account.ReplicaState>(new FakeTimeProvider());
        await using var server = await new Server().StartAsync("account");
        server.Get<Account.Replica>().Coordinator = coordinator;
        using var phone = new Device(server);
        var replica = await phone.JoinAccountAsync();
        var rival = new TurnRequest(Guid.NewGuid(), [LockUse.Exclusive("funds", null)], 1);
        await coordinator.ReadAsync(rival, default);
        Func<Task<HttpResponseMessage>> repeat = null;
        phone.OnNext(WriteMessage.Kind, async deliver =>
        {
            var reply = await (repeat = deliver)();
            phone.IsOffline = true;
            return reply;
        });
        await Assert.ThrowsAsync<CoordinatorUnavailableException>(() => replica.WithdrawAsync(10));

        coordinator.EndTurn(rival.CallId);
        using var late = await repeat();

        Assert.Equal(WriteOutcome.Rejected, Messages.Read<WriteReply>(await late.Content.ReadAsByteArrayAsync()).Outcome);
        Assert.Equal(100, server.Get<Account.Replica>().Value.Balance);
    }

    [Theory]
    [InlineData(HttpStatusCode.ServiceUnavailable)]
    [InlineData(HttpStatusCode.Forbidden)]
    [InlineData(HttpStatusCode.Conflict)]
    public async Task No_status_passes_for_proof_that_a_write_failed(HttpStatusCode status)
    {
        await using var server = await new Server().StartAsync("account");
        using var phone = new Device(server);
        var replica = await phone.JoinAccountAsync();
        phone.OnNext(WriteMessage.Kind, async deliver =>
        {
            await deliver();
            return new(status) { Content = new StringContent(status == HttpStatusCode.Conflict ? """{"refusal":"TooEarly"}""" : "[]", null, "application/problem+json") };
        });

        var unknown = await Assert.ThrowsAsync<OutcomeUnknownException>(() => replica.WithdrawAsync(10));
        await replica.SyncAsync();

        Assert.Equal((true, 90), (await unknown.Committed, replica.Value.Balance));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_write_that_arrives_after_it_was_settled_does_nothing(bool restarts)
    {
        await using var server = await new Server().StartAsync("account");
        using var phone = new Device(server);
        var replica = await phone.JoinAccountAsync();
        Func<Task<HttpResponseMessage>> late = null;
        phone.OnNext(WriteMessage.Kind, deliver =>
        {
            late = deliver;
            throw Device.Cut();
        });
        var unknown = await Assert.ThrowsAsync<OutcomeUnknownException>(() => replica.WithdrawAsync(10));

        // A continuous sync settles it without being asked.
        await using (new Running(phone))
        {
            Assert.False(await unknown.Committed);
        }

        await (restarts ? server.RestartAsync("account") : Task.CompletedTask);
        await late();
        Assert.Equal(100, server.Get<Account.Replica>().Value.Balance);
    }

    [Fact]
    public async Task A_write_whose_connection_is_refused_has_certainly_failed()
    {
        using var deaf = new Socket(SocketType.Stream, ProtocolType.Tcp);
        deaf.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using var client = new SyncClient(http, new($"http://127.0.0.1:{((IPEndPoint)deaf.LocalEndPoint).Port}/"));
        var replica = new Account.Replica(new Account(1));
        client.Connect(replica);

        await Assert.ThrowsAsync<CoordinatorUnavailableException>(() => replica.Coordinator.TryWriteAsync(new(Guid.NewGuid(), Guid.NewGuid(), 0, [], replica.State), default));
    }

    [Fact]
    public async Task Calls_without_locks_go_on_in_a_partition()
    {
        await using var server = await new Server().StartAsync("account");
        using var phone = new Device(server);
        var (replica, onServer) = (await phone.JoinAccountAsync(), server.Get<Account.Replica>());
        phone.IsOffline = true;
        await using var running = new Running(phone);

        Assert.Equal(105, replica.Deposit(5).Balance);
        await Assert.ThrowsAsync<CoordinatorUnavailableException>(() => replica.WithdrawAsync(100));
        await onServer.WithdrawAsync(100);
        phone.IsOffline = false;

        await Running.UntilAsync(() => replica.Value.Balance == 5 && onServer.Value.Balance == 5);
    }

    [Fact]
    public async Task A_locked_call_costs_its_change_and_a_large_one_gets_through()
    {
        await using var server = await new Server { Configure = options => options.MaxBodySize = 16384 }.StartAsync("account");
        using Device phone = new(server), kiosk = new(server);
        var (onPhone, onKiosk) = (await phone.JoinAccountAsync(), await kiosk.JoinAccountAsync());
        var memo = "'); DROP TABLE entries; --\0/../" + new string('m', 50_000);

        await onPhone.SignAsync(memo);
        Assert.Equal(memo, (await onKiosk.WithdrawAsync(1)).Memo);
        var (bytes, requests) = (kiosk.Bytes, kiosk.Kinds.Count);
        await onKiosk.WithdrawAsync(1);

        Assert.InRange(kiosk.Bytes - bytes, 1, 800);
        Assert.Equal([ReadMessage.Kind, WriteMessage.Kind], kiosk.Kinds.Skip(requests));
    }

    [Fact]
    public async Task A_call_that_the_server_cannot_save_has_certainly_failed()
    {
        await using var server = await new Server { Storage = new() { MaxFileSize = 64 << 10 } }.StartAsync("account");
        using var phone = new Device(server);
        var replica = await phone.JoinAccountAsync();

        await Assert.ThrowsAsync<CoordinatorUnavailableException>(() => replica.SignAsync(new('m', 100_000)));

        Assert.Equal(new Account(99), await replica.WithdrawAsync(1));
    }
}
