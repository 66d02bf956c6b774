using System.Net;
using System.Net.Sockets;

namespace Joinery.Sync.Tests.Faults;

/// <summary>Carries TCP connections to a port on loopback. A test can cut it, or set a trap on it.</summary>
internal sealed class Cable : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly Func<int> _target;
    private volatile CancellationTokenSource _intact = new();
    private volatile Trap _trap;

    public Cable(Func<int> target)
    {
        _target = target;
        _listener.Start();
        Address = _listener.LocalEndpoint.ToString();
        _ = Task.Run(AcceptAsync);
    }

    public string Address { get; }

    public Trap Set(Trap trap) => _trap = trap;

    /// <summary>Drops all connections, with what is held on them, and each new one.</summary>
    public void Cut()
    {
        _intact.Cancel();
        Interlocked.Exchange(ref _trap, null)?.Open();
    }

    public void Heal() => _intact = _intact.IsCancellationRequested ? new() : _intact;

    public void Dispose()
    {
        Cut();
        _listener.Dispose();
    }

    private static async Task PumpAsync(Socket from, Func<ReadOnlyMemory<byte>, Task> pass, CancellationToken token)
    {
        var buffer = new byte[1 << 16];
        for (int count; (count = await from.ReceiveAsync(buffer, token)) > 0;)
        {
            await pass(buffer.AsMemory(0, count));
        }
    }

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = CarryAsync(await _listener.AcceptSocketAsync(), _intact.Token);
        }
    }

    private async Task CarryAsync(Socket accepted, CancellationToken token)
    {
        using var caller = accepted;
        using var callee = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        caller.NoDelay = true;
        await callee.ConnectAsync(IPAddress.Loopback, _target(), token);
        Trap sprung = null;
        await Task.WhenAny(PumpAsync(caller, SendAsync, token), PumpAsync(callee, ReplyAsync, token));

        async Task SendAsync(ReadOnlyMemory<byte> bytes)
        {
            var trap = _trap is { } set && await set.HoldRequestAsync(bytes) ? sprung = set : null;
            await callee.SendAsync(bytes, token);

            // The callee must not learn that the caller has died before it has dealt with the request.
            await (trap?.Answered ?? Task.CompletedTask);
        }

        async Task ReplyAsync(ReadOnlyMemory<byte> bytes)
        {
            await (sprung?.HoldReplyAsync(bytes) ?? Task.CompletedTask);

            // The other direction notices a dead caller, after it has delivered what that caller sent.
            await ((Task)caller.SendAsync(bytes, token).AsTask()).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
