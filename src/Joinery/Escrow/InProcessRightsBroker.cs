using System.Collections.Immutable;

namespace Joinery.Runtime;

/// <summary>Asks a founder and its forks, oldest first. It keeps them alive, or their rights would be lost at the collector's whim.</summary>
internal sealed class InProcessRightsBroker<TState> : IRightsBroker<TState>
{
    // In the second round, replicas have heard of the gifts that those after them had made to them.
    private const int Rounds = 2;

    private ImmutableList<Donor> _donors = [];

    public void Join(Guid id, Func<RightsRequest<TState>, CancellationToken, Task<RightsGrant<TState>>> grant) =>
        ImmutableInterlocked.Update(ref _donors, donors => donors.Add(new(id, grant)));

    public async Task<TState> AskAsync(RightsRequest<TState> request, CancellationToken cancellationToken)
    {
        var others = _donors.RemoveAll(donor => donor.Id == request.ReplicaId);
        foreach (var donor in Enumerable.Repeat(others, Rounds).SelectMany(round => round))
        {
            try
            {
                var grant = await donor.Grant(request, cancellationToken).ConfigureAwait(false);
                if (grant.IsEnough)
                {
                    return grant.State;
                }

                request = request with { State = grant.State };
            }
            catch (Exception error) when (error is CoordinatorUnavailableException or OutcomeUnknownException)
            {
                // This donor cannot take the row's lock now, but the next one may.
            }
        }

        return request.State;
    }

    private sealed record Donor(Guid Id, Func<RightsRequest<TState>, CancellationToken, Task<RightsGrant<TState>>> Grant);
}
