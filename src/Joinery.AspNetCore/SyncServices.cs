using System.Diagnostics.Metrics;
using Joinery.AspNetCore.Documents;
using Joinery.AspNetCore.Hosting;
using Joinery.Sqlite;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Joinery.AspNetCore;

/// <summary>Registers durable replicas with a host, which opens their file when it starts and closes it when it has stopped.</summary>
public static class SyncServices
{
    /// <summary>Registers one replica, which the application's services can take as a <typeparamref name="TReplica"/>.</summary>
    /// <param name="services">The host's services.</param>
    /// <param name="openFile">Opens the file, as in <c>_ => Shop.Replica.OpenSqliteDocuments("shop.db")</c>.</param>
    /// <param name="initial">The value to start from, if the file has no replica yet.</param>
    public static OptionsBuilder<SyncServerOptions> AddReplica<TReplica, T, TState>(
        this IServiceCollection services,
        Func<IServiceProvider, SqliteDocuments<TReplica, T, TState>> openFile,
        T initial)
        where TReplica : class, IReplica<TReplica, T, TState>
        where TState : class, IReplicaState<TState>
    {
        var options = Add(services, openFile, _ => initial, hasKeys: false);

        // It blocks only where a linked server has yet to learn who founded the replica.
        services.AddSingleton(provider => (TReplica)ServerOf<TReplica>(provider).OpenSoleAsync(CancellationToken.None).GetAwaiter().GetResult());
        return options;
    }

    /// <summary>Registers many documents of one type, each under a key. The application's services reach them through <see cref="ServedDocuments{TReplica}"/>.</summary>
    /// <param name="services">The host's services.</param>
    /// <param name="openFile">Opens the file, as in <c>_ => Shop.Replica.OpenSqliteDocuments("shops.db")</c>.</param>
    /// <param name="initial">Gives the value from which the document with a key starts. It runs each time that the document is opened, and must give the same.</param>
    public static OptionsBuilder<SyncServerOptions> AddReplicas<TReplica, T, TState>(
        this IServiceCollection services,
        Func<IServiceProvider, SqliteDocuments<TReplica, T, TState>> openFile,
        Func<string, T> initial)
        where TReplica : class, IReplica<TReplica, T, TState>
        where TState : class, IReplicaState<TState>
    {
        ArgumentNullException.ThrowIfNull(initial);
        return Add(services, openFile, initial, hasKeys: true);
    }

    internal static SyncServer ServerOf<TReplica>(IServiceProvider provider) => provider.GetRequiredKeyedService<SyncServer>(typeof(TReplica));

    private static OptionsBuilder<SyncServerOptions> Add<TReplica, T, TState>(
        IServiceCollection services,
        Func<IServiceProvider, SqliteDocuments<TReplica, T, TState>> openFile,
        Func<string, T> initial,
        bool hasKeys)
        where TReplica : class, IReplica<TReplica, T, TState>
        where TState : class, IReplicaState<TState>
    {
        ArgumentNullException.ThrowIfNull(services);
        ArgumentNullException.ThrowIfNull(openFile);
        var name = typeof(T).FullName!;
        if (services.Any(service => service.ServiceType == typeof(SyncServer) && Equals(service.ServiceKey, typeof(TReplica))))
        {
            throw new InvalidOperationException($"{name} is registered already. To serve several documents of one type, call AddReplicas once and give them keys.");
        }

        services.AddLogging().AddMetrics().AddAuthorization();
        services.TryAddEnumerable(ServiceDescriptor.Singleton<IValidateOptions<SyncServerOptions>, OptionsValidator>());
        services.AddKeyedSingleton(typeof(TReplica), (provider, _) =>
        {
            var options = provider.GetRequiredService<IOptionsMonitor<SyncServerOptions>>().Get(name);
            var clock = provider.GetService<TimeProvider>() ?? TimeProvider.System;
            var monitor = new SyncMonitor(name, provider.GetRequiredService<ILoggerFactory>(), provider.GetRequiredService<IMeterFactory>());
            return new SyncServer(new SqliteSource<TReplica, T, TState>(openFile(provider), initial, options, clock, monitor), hasKeys, options, clock, monitor);
        });
        services.AddSingleton(provider => new ServedDocuments<TReplica>(ServerOf<TReplica>(provider)));
        services.AddSingleton<IHostedService>(provider => new SyncService(ServerOf<TReplica>(provider)));
        services.AddHealthChecks().Add(new HealthCheckRegistration($"joinery:{name}", provider => new SyncHealthCheck(ServerOf<TReplica>(provider)), null, ["joinery"]));
        return services.AddOptions<SyncServerOptions>(name).ValidateOnStart();
    }
}
