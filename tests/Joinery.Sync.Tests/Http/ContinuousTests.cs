using System.Net;
using System.Net.Http.Headers;
using Joinery.AspNetCore;
using Joinery.Http;
using Joinery.Http.Protocol;
using Microsoft.Extensions.Time.Testing;

namespace Joinery.Sync.Tests.Http;

public class ContinuousTests
{
    [Fact]
    public async Task Changes_go_both_ways_without_any_timer_and_then_all_is_quiet()
    {
        var frozen = new FakeTimeProvider();
        await using var server = await new Server { Clock = frozen }.StartAsync("notebooks");
        using Device phone = new(server, "a", options: Device.Quick with { Clock = frozen }), laptop = new(server, "a", options: Device.Quick with { Clock = frozen });
        var (onPhone, onLaptop) = (phone.NewNotebook(), laptop.NewNotebook());
        await using Running first = new(phone), second = new(laptop);

        for (var likes = 1; likes <= 10; likes++)
        {
            (likes % 2 == 0 ? onPhone : onLaptop).Update(notebook => notebook.Liked());
            await Running.UntilAsync(() => onPhone.Value.Likes == likes && onLaptop.Value.Likes == likes);
        }

        await server.UpdateAsync("a", notebook => notebook.Liked());
        await Running.UntilAsync(() => onPhone.Value.Likes == 11);
        await Task.Delay(200);
        Assert.InRange(phone.Kinds.Count, 11, 70);
    }

    [Fact]
    public async Task A_poll_ends_when_its_time_is_up_and_the_next_brings_no_sync()
    {
        await using var server = await new Server { Configure = options => options.MaxWait = TimeSpan.FromMilliseconds(10) }.StartAsync("notebooks");
        using var phone = new Device(server, "a");
        phone.NewNotebook();
        await using var running = new Running(phone);

        await Running.UntilAsync(() => phone.Kinds.Count(kind => kind == WatchRequest.Kind) >= 3);

        Assert.Single(phone.Kinds, SyncRequest.Kind);
    }

    [Fact]
    public async Task Pauses_grow_with_jitter_up_to_their_limit_and_sync_goes_on_after_a_restart()
    {
        await using var server = await new Server().StartAsync("notebooks");
        using var phone = new Device(server, "a");
        var replica = phone.NewNotebook();
        await using var running = new Running(phone);
        await Running.UntilAsync(() => phone.Kinds.Contains(WatchRequest.Kind));

        await server.StopAsync();
        replica.Update(notebook => notebook.Liked());
        await Running.UntilAsync(() => Pauses().Count >= 7);
        await server.StartAsync("notebooks");
        await Running.UntilAsync(() => !phone.Connection.HasUnsentChanges);

        Assert.All(Pauses().Zip([5.0, 10, 20, 40, 40, 40, 40]), pause => Assert.InRange(pause.First, pause.Second / 2, pause.Second));
        Assert.NotEqual(Pauses().Skip(3).Min(), Pauses().Skip(3).Max());
        Assert.Equal(1, (await server.ReadAsync("a")).Likes);

        List<double> Pauses() => [.. phone.Progress.Where(step => step.Stage == SyncStage.Retrying).Select(step => step.RetryDelay.TotalMilliseconds)];
    }

    [Fact]
    public async Task A_busy_server_a_login_page_and_a_garbled_reply_are_waited_out()
    {
        await using var server = await new Server().StartAsync("notebooks");
        using var phone = new Device(server, "a", options: Device.Quick with { MaxAttempts = 4 });
        Queue<HttpResponseMessage> replies = new([
            new(HttpStatusCode.TooManyRequests) { Headers = { RetryAfter = new(TimeSpan.FromMilliseconds(100)) } },
            new() { Content = new StringContent("<h1>Log in</h1>") },
            new() { Content = new ByteArrayContent([1, 2, 3]) { Headers = { ContentType = new MediaTypeHeaderValue(SyncProtocol.MediaType) } } }]);
        phone.OnRequest = (_, deliver) => replies.TryDequeue(out var reply) ? Task.FromResult(reply) : deliver();
        phone.NewNotebook();

        await phone.SyncAsync();

        Assert.Equal([SyncStage.Retrying, SyncStage.Retrying, SyncStage.Retrying, SyncStage.Synced], phone.Progress.Select(step => step.Stage));
        Assert.True(phone.Progress.First().RetryDelay > TimeSpan.FromMilliseconds(100));
    }

    [Fact]
    public async Task A_single_sync_gives_up_on_a_link_that_swallows_requests()
    {
        await using var server = await new Server().StartAsync("notebooks");
        using var phone = new Device(server, "a", options: Device.Quick with { MaxAttempts = 3, RequestTimeout = TimeSpan.FromMilliseconds(10) });
        phone.OnRequest = (_, _) => new TaskCompletionSource<HttpResponseMessage>().Task;
        phone.NewNotebook();

        Assert.Equal("The server did not answer in time.", (await Assert.ThrowsAsync<SyncException>(phone.SyncAsync)).Message);
        Assert.Equal(2, phone.Progress.Count);
    }

    [Fact]
    public async Task Access_that_ends_during_a_poll_ends_the_sync_with_no_more_data()
    {
        await using var server = await new Server().StartAsync("notebooks");
        using var phone = new Device(server, "a");
        var replica = phone.NewNotebook();
        var requests = 0;
        server.Access = (_, _) => Interlocked.Increment(ref requests) <= 2 ? DocumentAccess.Write : DocumentAccess.None;
        var run = phone.Connection.RunAsync(default);
        await Running.UntilAsync(() => requests == 2);

        await server.UpdateAsync("a", notebook => notebook.Liked());

        var refusal = await Assert.ThrowsAsync<SyncException>(() => run);
        Assert.Equal((HttpStatusCode.Forbidden, false, 3, 0), (refusal.StatusCode, refusal.IsTransient, requests, replica.Value.Likes));
    }
}
