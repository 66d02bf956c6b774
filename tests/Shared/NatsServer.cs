using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using NATS.Client.Core;

namespace Joinery.Nats;

/// <summary>A real nats-server with JetStream on loopback. It keeps its port and its files when it is killed and started again.</summary>
internal sealed class NatsServer(string settings = "") : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("joinery-nats-").FullName;
    private Process _process;

    public int Port { get; } = FreePort();

    public string Url => string.Create(CultureInfo.InvariantCulture, $"nats://127.0.0.1:{Port}");

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public NatsServer Start()
    {
        var config = Path.Combine(_folder, "server.conf");
        File.WriteAllText(config, string.Create(CultureInfo.InvariantCulture, $"listen: \"127.0.0.1:{Port}\"\njetstream {{ store_dir: \"{_folder}\" }}\n{settings}\n"));
        var program = File.Exists("/usr/sbin/nats-server") ? "/usr/sbin/nats-server" : "nats-server";
        _process = Process.Start(new ProcessStartInfo(program, ["-c", config]) { RedirectStandardError = true });
        var log = new List<string>();
        while (log.LastOrDefault()?.Contains("Server is ready", StringComparison.Ordinal) != true)
        {
            log.Add(_process.StandardError.ReadLine() ?? throw new InvalidOperationException($"nats-server ended: {string.Join('\n', log)}"));
        }

        _ = _process.StandardError.BaseStream.CopyToAsync(Stream.Null);
        return this;
    }

    public NatsConnection Connect() => new(new() { Url = Url, ReconnectWaitMin = TimeSpan.FromMilliseconds(50), ReconnectWaitMax = TimeSpan.FromMilliseconds(300), RetryOnInitialConnect = true });

    public void Kill()
    {
        _process?.Kill();
        _process?.WaitForExit();
        _process?.Dispose();
        _process = null;
    }

    public void LoseFiles() => Directory.Delete(Path.Combine(_folder, "jetstream"), recursive: true);

    public void Dispose()
    {
        Kill();
        Directory.Delete(_folder, recursive: true);
    }
}
