namespace Joinery.Runtime;

/// <summary>A stored replica whose state is also its coordinator's, so that one save accepts a commit for both and no crash can part them.</summary>
internal interface ICoordinatorHost<TState>
{
    TState State { get; }

    /// <summary>Merges and saves a state, without running the user's handlers.</summary>
    void Accept(TState state);

    /// <summary>Runs the handlers for an accepted state, once the coordinator is free again.</summary>
    void Announce(TState state);
}
