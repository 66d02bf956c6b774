namespace Joinery.Tests;

/// <summary>What a machine has sent: its state as an object or as bytes, or its changes since some version.</summary>
/// <param name="Base">The version that the changes build on.</param>
internal sealed record Message(Machine From, ulong Seen, ReplicaVersion Base, Lazy<byte[]> Bytes, Func<IReplica, bool>? Merge);

/// <summary>Delivers messages, and holds each machine to all that the simulation checks after a step.</summary>
/// <param name="protectsEnrolled">False where there are so many faults that a sound replica may be refused too.</param>
internal sealed class Network(Subject subject, bool protectsEnrolled)
{
    private readonly Dictionary<ReplicaVersion, byte[]> _states = [];
    private readonly Dictionary<Machine, ReplicaVersion> _checked = [];

    /// <summary>Makes the network claim deliveries that did not happen, for showing that the checks can fail.</summary>
    public Func<bool> LosesSilently { get; set; } = () => false;

    public static Message Changes(Machine from, ReplicaVersion since) => new(from, from.Seen, since, new(from.Replica.ChangesSince(since)), null);

    /// <summary>A receiver of another version takes it as bytes, so it must be delivered at once.</summary>
    public Message State(Machine from) => new(from, from.Seen, ReplicaVersion.None, new(() => from.Bytes), subject.Offer(from.Replica));

    /// <summary>Gives the refusal, if there was one.</summary>
    public MergeRefusedException? Deliver(Message message, Machine to)
    {
        var before = to.Replica.Version;
        var isEarly = !message.Base.IsAtMost(before);
        var refusal = Attempt(to, message.From.IsSuspect, () =>
        {
            if (!LosesSilently() && message.Merge?.Invoke(to.Replica) != true)
            {
                to.Replica.Apply(message.Bytes.Value);
            }

            var stable = to.Stable;
            Assert.True(Steps.Numbers(message.Seen & ~to.Seen).All(step => (stable & ~subject.Steps[step].Past) == 0), "A commit arrived that has not seen a stable one.");
            to.Seen |= message.Seen;
        });
        Assert.True(refusal?.Cause != MergeRefusal.TooEarly || isEarly, "Changes were refused though their base is there.");
        Assert.True(refusal is null || ReferenceEquals(before, to.Replica.Version), "A refusal changed the replica.");
        return refusal;
    }

    /// <summary>Runs a step of one machine, and then checks the machine.</summary>
    public MergeRefusedException? Attempt(Machine machine, bool isPeerSuspect, Action step)
    {
        try
        {
            step();
        }
        catch (MergeRefusedException refusal) when (refusal.Cause == MergeRefusal.TooEarly
            || (refusal.Cause == MergeRefusal.BeforeStablePoint && (machine.IsSuspect || isPeerSuspect || !protectsEnrolled)))
        {
            subject.Met.Add(refusal.Cause.ToString());
            return refusal;
        }

        Check(machine);
        return null;
    }

    public void Check(Machine machine)
    {
        subject.Check(machine);
        var version = machine.Replica.Version;
        if (_checked.TryGetValue(machine, out var last) && ReferenceEquals(last, version))
        {
            return;
        }

        _checked[machine] = version;
        var bytes = machine.Bytes;
        Assert.True(_states.TryAdd(version, bytes) || bytes.AsSpan().SequenceEqual(_states[version]), "Two states with one version have different bytes.");
        foreach (var step in Steps.Numbers(machine.Seen & ~machine.Stable & ~1UL).Where(step => machine.Replica.Roster.IsStable(subject.Steps[step].Version)))
        {
            machine.Stable |= 1UL << step;
        }
    }
}
