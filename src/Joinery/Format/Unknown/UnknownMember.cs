namespace Joinery.Runtime;

/// <summary>The state of a member that this version of a record does not have. It is kept, merged and sent on, but never shown or written.</summary>
internal abstract class UnknownMember : IStored<UnknownMember>
{
    public abstract bool Encode(StateWriter output);

    public abstract UnknownMember Apply(StateReader input);

    public abstract void Dump(StateJson json);

    public abstract UnknownMember Merge(UnknownMember other);

    public abstract bool IsAtMost(UnknownMember other);

    public abstract UnknownMember Compact(Compactor compactor);
}

/// <summary>An unknown member in the state type of its policy.</summary>
internal sealed class UnknownMember<TState>(TState state, UnknownMember<TState>.Policy policy) : UnknownMember
    where TState : IStored<TState>
{
    public TState State { get; } = state;

    public override bool Encode(StateWriter output) => State.Encode(output);

    public override UnknownMember Apply(StateReader input) => new UnknownMember<TState>(State.Apply(input), policy);

    public override void Dump(StateJson json)
    {
        json.Writer.WriteBoolean("unknown", true);
        State.Dump(json);
    }

    public override UnknownMember Merge(UnknownMember other) => new UnknownMember<TState>(policy.Merge(State, ((UnknownMember<TState>)other).State), policy);

    public override bool IsAtMost(UnknownMember other) => policy.IsAtMost(State, ((UnknownMember<TState>)other).State);

    public override UnknownMember Compact(Compactor compactor) => policy.Compact is { } compact ? new UnknownMember<TState>(compact(State, compactor), policy) : this;

    public sealed record Policy(Func<TState, TState, TState> Merge, Func<TState, TState, bool> IsAtMost, Func<TState, Compactor, TState>? Compact);
}
