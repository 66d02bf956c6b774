namespace Joinery.Tests;

/// <summary>What a machine has sent: its changes since a version or, without one, its state as an object.</summary>
internal sealed record Message(Machine From, ulong Seen, Capture State, ReplicaVersion? Since);

/// <summary>Delivers messages, and holds each machine to all that the simulation checks after a step.</summary>
/// <param name="protectsEnrolled">False where there are so many faults that a sound replica may be refused too.</param>
internal sealed class Network(Subject subject, bool protectsEnrolled)
{
    private const int LawInterval = 8;

    private readonly Dictionary<ReplicaVersion, Capture> _states = [];
    private readonly Dictionary<Machine, ReplicaVersion> _checked = [];
    private int _deliveries;

    /// <summary>Makes the network claim deliveries that did not happen, for showing that the checks can fail.</summary>
    public Func<bool> LosesSilently { get; set; } = () => false;

    public Message Send(Machine from, ReplicaVersion? since) => new(from, from.Seen, subject.StateOf(from.Replica), since);

    /// <summary>Gives the refusal, if there was one.</summary>
    public MergeRefusedException? Deliver(Message message, Machine to)
    {
        var before = to.Replica.Version;
        var isEarly = message.Since?.IsAtMost(before) == false;
        var refusal = Attempt(to, message.From.IsSuspect, () =>
        {
            if (!LosesSilently() && (message.Since is not null || !message.State.MergeInto(to.Replica)))
            {
                Apply(message, to);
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
        var state = subject.StateOf(machine.Replica);
        Assert.True(_states.TryAdd(version, state) || state.Bytes.AsSpan().SequenceEqual(_states[version].Bytes), "Two states with one version have different bytes.");
        foreach (var step in Steps.Numbers(machine.Seen & ~machine.Stable & ~1UL).Where(step => machine.Replica.Roster.IsStable(subject.Steps[step].Version)))
        {
            machine.Stable |= 1UL << step;
        }
    }

    private void Apply(Message message, Machine to)
    {
        var (before, changes) = (subject.StateOf(to.Replica), message.State.ChangesSince(message.Since ?? ReplicaVersion.None));
        to.Replica.Apply(changes);

        // Changes do not tell a late receiver in the same round that it is late, where a state does.
        if (++_deliveries % LawInterval == 0 && protectsEnrolled && !to.IsSuspect && !message.From.IsSuspect)
        {
            message.State.CheckLaw(before, changes);
        }
    }
}
