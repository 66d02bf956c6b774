using Joinery.Http.Transport;
using Joinery.Runtime;

namespace Joinery.Http.Coordination;

/// <summary>Asks the server for escrow rights. Granting twice gives no more than once, so a request may be repeated.</summary>
internal sealed class HttpRightsBroker<TState>(ReplicaSync sync, Transfers transfers) : IRightsBroker<TState>
    where TState : class, IReplicaState<TState>
{
    public async Task<TState> AskAsync(RightsRequest<TState> request, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(request);
        try
        {
            if (sync.ServerVersion is { } known)
            {
                return await SendAsync(known).ConfigureAwait(false);
            }
        }
        catch (MergeRefusedException refusal) when (refusal.Cause is MergeRefusal.TooEarly or MergeRefusal.BeforeStablePoint)
        {
            // The sync puts the first right, and says which changes are late for the second.
        }

        return await SendAsync(await sync.SyncAsync(cancellationToken).ConfigureAwait(false)).ConfigureAwait(false);

        async Task<TState> SendAsync(ReplicaVersion server) =>
            (await transfers.AskAsync<GrantMessage>(RightsMessage.Of(request, server).ToBytes(), cancellationToken).ConfigureAwait(false)).On(request.State).State;
    }
}
