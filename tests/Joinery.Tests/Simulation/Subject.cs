using Joinery.Runtime;

namespace Joinery.Tests;

/// <summary>A model in one simulated history, with its specification.</summary>
internal abstract class Subject(Random random)
{
    // Far enough apart for the roster's commits to fit between.
    private const long TicksPerStamp = 1_000_000;

    private readonly StampClock _clock = new();

    public Steps Steps { get; } = new();

    /// <summary>The rare things that the history has reached.</summary>
    public HashSet<string> Met { get; } = [];

    protected Random Random { get; } = random;

    protected TimeProvider Clock => _clock;

    public abstract IReplica Found();

    /// <summary>Opens bytes, maybe in another version of the model.</summary>
    public abstract IReplica Open(byte[] bytes, Guid id, int writer, bool mayBeOld);

    public abstract Capture StateOf(IReplica replica);

    /// <summary>Makes a random commit, and checks that it is refused exactly if the specification says so.</summary>
    public abstract void Commit(Machine machine);

    /// <summary>Checks the invariants, and compares the value with the specification's for the steps that the machine has seen.</summary>
    public abstract void Check(Machine machine);

    /// <summary>Lets a machine reach the coordinator, if the model has one.</summary>
    public virtual void Coordinate(Machine machine)
    {
    }

    /// <summary>Checks the machines that are left, once all have synced and everything is stable.</summary>
    public virtual void CheckEnd(Machine[] machines)
    {
    }

    protected static TReplica Reopen<TReplica, T, TMembers, TState>(byte[] bytes, Guid id, int writer, TimeProvider clock)
        where TReplica : ReplicaBase<T, TMembers, TState>, IReplica<TReplica, T, TState>
        where TMembers : struct, IMembers<TMembers, T>
        where TState : ReplicaStateBase<T, TMembers, TState>
    {
        var replica = TReplica.Reopen(TReplica.StateFromBytes(bytes), id, clock);
        replica.WriteId = Replicas.Id(writer);
        return replica;
    }

    protected Step NewStep(Machine machine) => new(machine.Writer, Steps.In(machine.Seen));

    /// <summary>Runs a commit at the time that the specification gives its step, and records the step.</summary>
    protected void Make(Machine machine, Step step, Action commit)
    {
        var before = machine.Replica.Version;
        _clock.Ticks = step.Stamp.Time * TicksPerStamp;
        try
        {
            commit();
        }
        finally
        {
            _clock.Ticks = 0;
        }

        Assert.False(ReferenceEquals(before, machine.Replica.Version), "A change made no commit.");
        machine.Seen |= Steps.Add(step, machine.Seen, machine.Replica.Version);
    }

    private sealed class StampClock : TimeProvider
    {
        public long Ticks { get; set; }

        public override DateTimeOffset GetUtcNow() => new(Ticks, TimeSpan.Zero);
    }
}
