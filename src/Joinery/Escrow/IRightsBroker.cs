namespace Joinery;

/// <summary>Carries a request for escrow rights to other replicas. The bounds never rest on it.</summary>
public interface IRightsBroker<TState>
{
    /// <summary>Passes the request to other replicas' <c>GrantAsync</c>, and gives a state that holds their gifts.</summary>
    Task<TState> AskAsync(RightsRequest<TState> request, CancellationToken cancellationToken);
}
