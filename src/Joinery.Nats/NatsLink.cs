using Joinery.Nats.Documents;
using Joinery.Nats.Storage;
using Microsoft.Extensions.Logging;
using NATS.Client.Core;

namespace Joinery.Nats;

/// <summary>Joins the documents of one type on several servers through a JetStream stream, which also coordinates their locks.</summary>
public sealed class NatsLink : IDocumentLink
{
    private readonly JetStream _stream;
    private readonly NatsLinkOptions _options;
    private readonly ILogger _logger;

    /// <summary>Nothing is sent until a document is asked for. The stream is then created if it is missing.</summary>
    /// <param name="connection">Stays the caller's to dispose of. Failures are logged through its logger factory.</param>
    /// <param name="stream">The stream's name: up to 64 letters, digits, hyphens and underscores. Its subjects start with <c>joinery.</c> and that name.</param>
    /// <param name="options">Null for the defaults.</param>
    public NatsLink(INatsConnection connection, string stream, NatsLinkOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(connection);
        ArgumentNullException.ThrowIfNull(stream);
        if (stream.Length is 0 or > 64 || !stream.All(character => char.IsAsciiLetterOrDigit(character) || character is '-' or '_'))
        {
            throw new ArgumentException("A stream's name is 1 to 64 letters, digits, hyphens and underscores.", nameof(stream));
        }

        _options = options ?? new();
        (_stream, _logger) = (new(connection, stream, _options), connection.Opts.LoggerFactory.CreateLogger<NatsLink>());
    }

    /// <summary>The latest snapshot of a document, or null if no server has founded it. A replica made from it gets the rest once it is attached.</summary>
    public Task<byte[]?> FindAsync(string key, CancellationToken cancellationToken = default) =>
        Elections.OutlastAsync(() => ReadSnapshotAsync(key, cancellationToken), cancellationToken);

    /// <inheritdoc/>
    public async Task<byte[]> FindOrCreateAsync(string key, byte[] state, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(state);
        var log = new DocumentLog(_stream, key);
        return await Elections.OutlastAsync(() => log.TryFoundAsync(state, ReplicaVersion.None, Guid.NewGuid(), cancellationToken), cancellationToken).ConfigureAwait(false) ? state
            : await FindAsync(key, cancellationToken).ConfigureAwait(false) ?? throw new IOException($"The stream has lost the document '{key}'.");
    }

    /// <summary>Exchanges a replica's changes with the others of this document until the result is disposed of, and sets its coordinator and rights broker.</summary>
    /// <remarks>It does not wait for the network. If the stream has no such document, the replica founds it.</remarks>
    public ILinkedDocument Attach<T, TState>(string key, IReplica<T, TState> replica)
        where TState : class, IReplicaState<TState>
    {
        ArgumentNullException.ThrowIfNull(replica);
        return new LinkedDocument<T, TState>(new(_stream, key), replica, _options, _logger);
    }

    ILinkedDocument IDocumentLink.Attach<TReplica, T, TState>(string key, TReplica replica) => Attach(key, replica);

    private async Task<byte[]?> ReadSnapshotAsync(string key, CancellationToken cancellationToken)
    {
        var log = new DocumentLog(_stream, key);
        while (await log.LatestSnapshotAsync(cancellationToken).ConfigureAwait(false) is { } snapshot)
        {
            // Its parts are gone only if a newer snapshot has replaced it.
            if (await log.TryReadAsync(snapshot.Record.State, cancellationToken).ConfigureAwait(false) is { } state)
            {
                return state;
            }

            if ((await log.LatestSnapshotAsync(cancellationToken).ConfigureAwait(false))?.Sequence == snapshot.Sequence)
            {
                throw new IOException($"The stream has lost part of the snapshot of '{key}'.");
            }
        }

        return null;
    }
}
