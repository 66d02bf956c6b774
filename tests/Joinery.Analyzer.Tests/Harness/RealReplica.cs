using System.Reflection;

namespace Joinery.Analyzer.Tests.Harness;

/// <summary>A generated replica. It and its forks share a clock that puts commits in the order in which they are made, and a coordinator that shows a call only what it must.</summary>
internal sealed class RealReplica(object replica)
{
    public object Value => replica.Get("Value");

    public object State => replica.Get("State");

    /// <summary>How often a call of this replica's lineage had to merge a commit that its locks exclude.</summary>
    public int Waits => replica.Has("Coordinator") ? (int)replica.Get("Coordinator").Get("Rejections") : 0;

    private Guid Id => (Guid)replica.Get("Id");

    /// <summary>Null if the value is refused.</summary>
    public static RealReplica TryStart(object initial)
    {
        try
        {
            var type = initial.GetType().GetNestedType("Replica");
            var founder = type.GetConstructor([initial.GetType(), typeof(TimeProvider)]).Invoke(BindingFlags.DoNotWrapExceptions, null, [initial, new ReplayClock()], null);
            type.GetProperty("Coordinator")?.SetValue(founder, Activator.CreateInstance(typeof(ReplayCoordinator<>).MakeGenericType(founder.Get("State").GetType())));
            type.GetProperty("Timeout")?.SetValue(founder, Timeout.InfiniteTimeSpan);
            return new(founder);
        }
        catch (UpdateRefusedException)
        {
            return null;
        }
    }

    public RealReplica Fork() => new(replica.Call("Fork"));

    public void Merge(object state) => replica.Call("Merge", state);

    /// <summary>Commits a value that was made from <see cref="Value"/>, and gives the refusal if there is one.</summary>
    public UpdateRefusedException TryCommit(object value) => TryUpdate(_ => value);

    /// <summary>Takes the locks that the change needs, so the function may run again on a later value.</summary>
    public UpdateRefusedException TryUpdate(Func<object, object> change)
    {
        try
        {
            Run("Update", Reflect.Function(Value.GetType(), change));
            return null;
        }
        catch (UpdateRefusedException refusal)
        {
            return refusal;
        }
    }

    /// <summary>Calls an operation with its locks, and gives the refusal or what a guard threw.</summary>
    public Exception TryCall(string operation, object[] arguments)
    {
        try
        {
            Run(operation, arguments);
            return null;
        }
        catch (Exception refusal) when (refusal is UpdateRefusedException or ArgumentException or InvalidOperationException or KeyNotFoundException or ArithmeticException)
        {
            return refusal;
        }
    }

    public long Held(Bound bound) => Rights(bound).Held(bound.Direction);

    /// <summary>A gift to the replica itself does nothing.</summary>
    public void Give(RealReplica other, Bound bound, long amount)
    {
        if (other.Id != Id)
        {
            Rights(bound).GiveAsync(other.Id, bound.Direction, amount).GetAwaiter().GetResult();
        }
    }

    public CausalOrder Compare(RealReplica other) => (CausalOrder)State.Call("Compare", other.State);

    /// <summary>The generated comparison alone, without the versions.</summary>
    public bool MembersAreAtMost(RealReplica other)
    {
        var (mine, theirs) = (State.Get("Snapshot").Get("Members"), other.State.Get("Snapshot").Get("Members"));
        return (bool)mine.Call("IsAtMost", mine, theirs);
    }

    // The coordinator answers at once, so nothing blocks here.
    private void Run(string method, params object[] arguments)
    {
        if (replica.Has(method + "Async"))
        {
            ((Task)replica.Call(method + "Async", [.. arguments, CancellationToken.None])).GetAwaiter().GetResult();
        }
        else
        {
            replica.Call(method, arguments);
        }
    }

    private EscrowRights Rights(Bound bound) => (EscrowRights)(bound.Key is null ? replica.Get(bound.Path + "Rights") : replica.Call(bound.Path + "Rights", bound.Key));
}
