using System.Net;
using System.Net.Sockets;

namespace Tickets;

/// <summary>Stands for a network link in build/demo-cluster.sh, which cuts the link by ending this process. An application needs none.</summary>
internal static class Relay
{
    public static async Task RunAsync(int port, int target)
    {
        using var listener = new TcpListener(IPAddress.Loopback, port);
        listener.Start();
        Console.WriteLine($"ready on port {((IPEndPoint)listener.LocalEndpoint).Port}");
        await await Task.WhenAny(AcceptAsync(listener, target), Task.Run(Console.In.ReadToEnd));
    }

    private static async Task AcceptAsync(TcpListener listener, int target)
    {
        while (true)
        {
            _ = CarryAsync(await listener.AcceptTcpClientAsync(), target);
        }
    }

    private static async Task CarryAsync(TcpClient caller, int target)
    {
        using (caller)
        {
            using var callee = new TcpClient();
            await callee.ConnectAsync(IPAddress.Loopback, target);
            var (near, far) = (caller.GetStream(), callee.GetStream());
            await Task.WhenAny(near.CopyToAsync(far), far.CopyToAsync(near));
        }
    }
}
