namespace Joinery.Tests;

/// <summary>The one kind of fault in a history that can make commits late, or all kinds at once.</summary>
internal enum Fault
{
    None,
    Restore,
    Stranger,
    Retirement,
    All,
}

/// <summary>One seeded history: commits, syncs over a network that loses, repeats and reorders, partitions, restarts, faults and compactions.</summary>
internal sealed class Simulator
{
    private const int Length = 110;
    private const int MostMachines = 4;
    private const int MostSyncsToEnd = 60;

    private readonly Random _random;
    private readonly Fault _fault;
    private readonly Subject _subject;
    private readonly List<Machine> _machines = [];
    private readonly List<Message> _sent = [];
    private readonly List<ReplicaVersion> _versions = [];
    private int _writers = 1;
    private int _token;

    public Simulator(int seed)
    {
        _random = new(seed);
        _fault = _random.Pick(Fault.None, Fault.None, Fault.Restore, Fault.Stranger, Fault.Retirement, Fault.All);
        _subject = (seed % 8) switch
        {
            0 or 1 or 2 or 3 => new CompanySubject(_random),
            4 or 5 => new DeskSubject(_random),
            6 => new DepotSubject(_random),
            _ => new CampusSubject(_random),
        };
        Network = new(_subject, protectsEnrolled: _fault != Fault.All);
    }

    public Network Network { get; }

    // The founder always runs the newest version, and is never the one at fault, so that someone can finish.
    private Machine Founder => _machines[0];

    /// <summary>Gives the rare things that the history has reached.</summary>
    public HashSet<string> Play()
    {
        _machines.Add(new() { Replica = _subject.Found(), Writer = 0, Seen = 1 });
        Founder.Backup = Saved(Founder);
        Join(Founder, isEnrolled: true);
        Join(Founder, isEnrolled: _fault != Fault.Stranger);

        // Commits come in bursts, so that there are old deletes to compact while new commits are on their way.
        var (burst, rate) = (_random.Next(6, 16), _random.Pick(8, 15, 30));
        for (var step = 0; step < Length; step++)
        {
            var machine = _random.Pick(_machines);
            if (step == burst)
            {
                Compact(Founder);
                _machines.ForEach(each => each.Backup = Saved(each));
            }
            else if (_random.Next(100) < (step < burst ? 75 : rate))
            {
                Commit(machine);
            }
            else
            {
                Act(machine);
            }
        }

        if (_fault != Fault.All)
        {
            End();
        }

        return _subject.Met;
    }

    private void Act(Machine machine)
    {
        var other = _random.Pick(_machines);
        switch (_random.Next(100))
        {
            case < 55:
                PassToken();
                break;
            case < 67:
                Sync(other, machine);
                break;
            case < 76:
                _versions.Add(other.Replica.Version);
                _sent.Add(Network.Send(machine, _random.Pick(other.Replica.Version, other.Replica.Version, _random.Pick(_versions), ReplicaVersion.None, null)));
                break;
            case < 87 when _sent.Count > 0:
                Network.Deliver(_sent[^(1 + _random.Next(Math.Min(_sent.Count, _random.Pick(2, 100))))], machine);
                break;
            case < 90:
                Reopen(machine, Saved(machine));
                break;
            case < 92:
                machine.Backup = Saved(machine);
                break;
            case < 94:
                _machines.ForEach(each => each.Side = each == machine && _random.Next(2) == 0 ? 1 : 0);
                break;
            case < 96:
                Compact(machine);
                break;
            default:
                Disturb(machine, other);
                break;
        }
    }

    private void Disturb(Machine machine, Machine other)
    {
        var culprit = _fault == Fault.All ? machine : _machines[2];
        switch (_fault == Fault.All ? (Fault)_random.Next((int)Fault.All) : _fault)
        {
            case Fault.None or Fault.Stranger when _fault is Fault.None or Fault.All && _machines.Count < MostMachines && IsEnrolled(machine):
                Join(machine, isEnrolled: _fault == Fault.None || _random.Next(2) == 0);
                break;
            case Fault.Stranger:
                culprit.Side = 1 - culprit.Side;
                break;
            case Fault.Restore:
                Commit(culprit);
                Sync(culprit, other);
                (culprit.IsSuspect, culprit.Stable) = (true, 0);
                Reopen(culprit, culprit.Backup);
                Commit(culprit);
                break;
            case Fault.Retirement when other != culprit && IsEnrolled(other):
                (culprit.IsSuspect, culprit.Side) = (true, _random.Next(2));
                Network.Attempt(other, false, () => other.Replica.Roster.Retire(culprit.Replica.Id));
                break;
        }
    }

    private static bool IsEnrolled(Machine machine) => machine.Replica.Roster.Enrolled.Contains(machine.Replica.Id);

    private (Capture State, ulong Seen) Saved(Machine machine) => (_subject.StateOf(machine.Replica), machine.Seen);

    private void Join(Machine sponsor, bool isEnrolled)
    {
        // The newcomer's state is from just before its enrollment, which is the latest that it could be left behind.
        var (writer, saved) = (_writers++, Saved(sponsor));
        var replica = _subject.Open(saved.State.Bytes, Replicas.Id(writer), writer, mayBeOld: true);
        _machines.Add(new() { Replica = replica, Writer = writer, Seen = sponsor.Seen, Backup = saved, IsSuspect = !isEnrolled });
        if (isEnrolled)
        {
            Network.Attempt(sponsor, false, () => sponsor.Replica.Roster.Enroll(replica.Id));
        }
    }

    private void Reopen(Machine machine, (Capture State, ulong Seen) saved)
    {
        (machine.Writer, machine.Seen) = (_writers++, saved.Seen);
        machine.Replica = _subject.Open(saved.State.Bytes, machine.Replica.Id, machine.Writer, mayBeOld: machine != Founder);
        Network.Check(machine);
    }

    private void Commit(Machine machine)
    {
        if (!_subject.Steps.IsFull)
        {
            Network.Attempt(machine, false, () => _subject.Commit(machine));
        }
    }

    private void Compact(Machine machine)
    {
        if (IsEnrolled(machine))
        {
            Network.Attempt(machine, false, machine.Replica.Compact);
        }
    }

    // Random syncs alone would seldom get through a compaction. A ring does, and still leaves replicas a round apart.
    private void PassToken()
    {
        var from = _machines[_token % _machines.Count];
        _token = (_token % _machines.Count) + 1;
        var to = _machines.Skip(_token).Concat(_machines).First(next => next.Side == from.Side);
        Sync(from, to);
        if (to == from && _random.Next(3) == 0 && !from.IsSuspect)
        {
            from.Side = 0;
        }
    }

    private MergeRefusedException? Sync(Machine from, Machine to)
    {
        if (from == to || from.Side != to.Side)
        {
            return null;
        }

        var refusal = Network.Deliver(Network.Send(from, _random.Next(2) == 0 ? null : to.Replica.Version), to);
        return refusal ?? (_subject is DepotSubject && to.Replica.Roster.Awaited is [] ? Coordinate(to) : null);
    }

    private MergeRefusedException? Coordinate(Machine machine) => Network.Attempt(machine, false, () => _subject.Coordinate(machine));

    /// <summary>Every commit must end up on all sound replicas, or be kept by a suspect one that both sides refuse by name.</summary>
    private void End()
    {
        _machines.ForEach(machine => machine.Side = 0);
        Machine[] sound = [.. _machines.Where(machine => !machine.IsSuspect)];
        foreach (var suspect in _machines.Except(sound))
        {
            if (Network.Deliver(Network.Send(suspect, Founder.Replica.Version), Founder) is { } refusal)
            {
                Assert.Equal(MergeRefusal.BeforeStablePoint, refusal.Cause);
                Assert.True(Founder.Replica.Version.IsAtMost(suspect.Replica.Version) || Network.Deliver(Network.Send(Founder, null), suspect) is not null, "Only one side refuses.");
            }

            Network.Attempt(Founder, false, () => Founder.Replica.Roster.Retire(suspect.Replica.Id));
        }

        for (var (quiet, syncs) = (0, 0); quiet < 2 * sound.Length; syncs++)
        {
            Assert.True(syncs < MostSyncsToEnd * sound.Length, "Acknowledgements do not come to an end.");
            var (from, to) = (sound[syncs % sound.Length], sound[(syncs + 1) % sound.Length]);
            var before = to.Replica.Version;
            Assert.Null(Sync(from, to));
            quiet = ReferenceEquals(before, to.Replica.Version) ? quiet + 1 : 0;
        }

        Assert.True(sound.All(machine => machine.Seen == Founder.Seen && machine.Replica.Version == Founder.Replica.Version), "The replicas do not converge.");
        Assert.False(Founder.Replica.Roster.IsCompacting, "A compaction does not finish.");
        _subject.CheckEnd(sound);
    }
}
