using Joinery.Http.Protocol;
using Joinery.Http.Transport;
using Joinery.Runtime;

namespace Joinery.Http;

/// <summary>Exchanges changes with the server, and remembers what the server has.</summary>
internal sealed class ReplicaSync(IReplica replica, Exchanges exchanges, Retries retries, bool isReadOnly)
{
    // One to learn the server's version, one for a request left over, one for the rest, and two for a server that has lost ground.
    private const int MostExchanges = 5;

    private volatile ReplicaVersion? _serverVersion;
    private volatile object? _serverId;

    // Kept until it is answered, as a request with later commits would be another upload, which starts from nothing.
    private byte[]? _unanswered;

    /// <summary>What the server last said that it has. It is replaced and never merged, as a server may be restored from a backup.</summary>
    public ReplicaVersion? ServerVersion { get => _serverVersion; set => _serverVersion = value; }

    public Guid? ServerId => (Guid?)_serverId;

    public bool HasUnsentChanges => !IsAcknowledged(replica.Version);

    public bool IsDue => ServerVersion is not { } known || !known.IsAtMost(replica.Version) || (!isReadOnly && HasUnsentChanges);

    /// <summary>Syncs both ways, and gives the server's version.</summary>
    public async Task<ReplicaVersion> SyncAsync(CancellationToken token)
    {
        var wanted = isReadOnly ? ReplicaVersion.None : replica.Version;
        var version = await exchanges.InTurnAsync(() => ExchangeUntilAsync(wanted, token), token).ConfigureAwait(false);
        retries.Report(new(SyncStage.Synced));
        return version;
    }

    private bool IsAcknowledged(ReplicaVersion version) => ServerVersion is { } known && version.IsAtMost(known);

    private async Task<ReplicaVersion> ExchangeUntilAsync(ReplicaVersion wanted, CancellationToken token)
    {
        if (await exchanges.ResumeAsync(token).ConfigureAwait(false) is { } resumed)
        {
            TakeIfItFits(resumed);
        }

        for (var exchange = 0; exchange < MostExchanges; exchange++)
        {
            try
            {
                var reply = await ExchangeAsync(token).ConfigureAwait(false);
                Take(reply);
                if (wanted.IsAtMost(reply.Version))
                {
                    return reply.Version;
                }
            }
            catch (MergeRefusedException refusal) when (refusal.Cause == MergeRefusal.TooEarly || (exchange == 0 && refusal is { Cause: MergeRefusal.BeforeStablePoint, LateChanges: null }))
            {
                // The next exchange only fetches. That tells what the server has, or refuses here, with the late changes to export.
                ServerVersion = null;
            }
        }

        throw new SyncException("The server keeps forgetting changes that it had. If several servers share the address, send each client to one of them.");
    }

    private async Task<SyncReply> ExchangeAsync(CancellationToken token)
    {
        var version = replica.Version;
        if (_unanswered is null && !isReadOnly && ServerVersion is { } known && !version.IsAtMost(known))
        {
            _unanswered = new SyncRequest(version, replica.ChangesSince(known)).ToBytes();
        }

        try
        {
            var reply = await exchanges.SendAsync(_unanswered ?? new SyncRequest(version, []).ToBytes(), hasNews: _unanswered is not null, token).ConfigureAwait(false);
            _unanswered = null;
            return reply;
        }
        catch (Exception error) when (error is not (SyncException { IsTransient: true } or OperationCanceledException))
        {
            // A later commit may mend what was refused.
            _unanswered = null;
            throw;
        }
    }

    // It may answer an earlier run, which had another replica.
    private void TakeIfItFits(SyncReply resumed)
    {
        _unanswered = null;
        try
        {
            Take(resumed);
        }
        catch (MergeRefusedException)
        {
            ServerVersion = null;
        }
    }

    private void Take(SyncReply reply)
    {
        if (reply.News.Length > 0)
        {
            replica.Apply(reply.News);
        }

        (ServerVersion, _serverId) = (reply.Version, reply.ServerId);
    }
}
