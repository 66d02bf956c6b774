using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Joinery.AspNetCore.Hosting;

/// <summary>Fails if the file cannot be read. A failed save only degrades it, as a server that gets no requests could never show that it has recovered.</summary>
internal sealed class SyncHealthCheck(SyncServer server) : IHealthCheck
{
    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        try
        {
            _ = server.Documents.Source.Contains("");
            return Task.FromResult(server.Monitor.StorageError is { } last
                ? HealthCheckResult.Degraded("The file failed a request, and nothing has been saved since.", last)
                : HealthCheckResult.Healthy());
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            return Task.FromResult(new HealthCheckResult(context.Registration.FailureStatus, "The file cannot be read.", error));
        }
    }
}
