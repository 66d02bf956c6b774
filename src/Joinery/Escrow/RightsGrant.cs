namespace Joinery;

/// <summary>One replica's answer to a request for escrow rights.</summary>
/// <param name="State">Its state, with the request's state and its own gift.</param>
/// <param name="IsEnough">Whether the request is met in that state.</param>
public sealed record RightsGrant<TState>(TState State, bool IsEnough);
