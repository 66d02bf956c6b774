using System.Reflection;

namespace Joinery.Analyzer.Tests.Harness;

/// <summary>A generated replica. It and its forks share a clock that puts commits in the order in which they are made.</summary>
internal sealed class RealReplica(object replica)
{
    public object Value => replica.Get("Value");

    public object State => replica.Get("State");

    /// <summary>Null if the value is refused.</summary>
    public static RealReplica TryStart(object initial)
    {
        try
        {
            var type = initial.GetType().GetNestedType("Replica");
            return new(type.GetConstructor([initial.GetType(), typeof(TimeProvider)]).Invoke(BindingFlags.DoNotWrapExceptions, null, [initial, new TickingClock()], null));
        }
        catch (UpdateRefusedException)
        {
            return null;
        }
    }

    public RealReplica Fork() => new(replica.Call("Fork"));

    public void Merge(object state) => replica.Call("Merge", state);

    /// <summary>Commits a value that was made from <see cref="Value"/>, and gives the refusal if there is one.</summary>
    public UpdateRefusedException TryCommit(object value)
    {
        try
        {
            replica.Call("Update", Reflect.Giving(value));
            return null;
        }
        catch (UpdateRefusedException refusal)
        {
            return refusal;
        }
    }

    public CausalOrder Compare(RealReplica other) => (CausalOrder)State.Call("Compare", other.State);

    /// <summary>The generated comparison alone, without the versions.</summary>
    public bool MembersAreAtMost(RealReplica other)
    {
        var (mine, theirs) = (State.Get("Snapshot").Get("Members"), other.State.Get("Snapshot").Get("Members"));
        return (bool)mine.Call("IsAtMost", mine, theirs);
    }

    private sealed class TickingClock : TimeProvider
    {
        private int seconds;

        public override DateTimeOffset GetUtcNow() => DateTimeOffset.UnixEpoch.AddSeconds(++seconds);
    }
}
