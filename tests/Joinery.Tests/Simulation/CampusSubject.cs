namespace Joinery.Tests;

/// <summary>Safe deletion. Rows never change and keys are not used again, so a state shows the rows that its steps insert and do not delete.</summary>
internal sealed class CampusSubject(Random random) : Subject(random)
{
    private readonly Dictionary<int, (ulong InsertedBy, ulong DeletedBy, int? Parent)> _rows = new() { [0] = (1, 0, null), [1] = (1, 0, 0), [2] = (1, 0, null) };
    private readonly List<(Guid Requester, ulong Step, int[] Rows)> _requests = [];

    public override IReplica Found() => new Campus.Replica(Campus.Empty.Put(new Faculty(0)).Put(new Lecturer(1, Faculty: 0)).Put(new Faculty(2)), Clock) { Id = Replicas.Id(0) };

    public override IReplica Open(byte[] bytes, Guid id, int writer, bool mayBeOld) =>
        Reopen<Campus.Replica, Campus, Campus.ReplicaMembers, Campus.ReplicaState>(bytes, id, writer, Clock);

    public override Capture StateOf(IReplica replica) => Capture.Of<Campus, Campus.ReplicaState>((Campus.Replica)replica);

    public override void Commit(Machine machine)
    {
        var (replica, key) = ((Campus.Replica)machine.Replica, _rows.Count);
        var (value, bit) = (replica.Value, 1UL << Steps.Count);
        var (faculty, lecturer) = (PickKey(value.Faculties.Keys), PickKey(value.Lecturers.Keys));
        try
        {
            switch (Random.Next(8))
            {
                case < 3 when (faculty ?? lecturer) is not null:
                    Request(machine, Random.Next(2) == 0 ? faculty ?? lecturer.Value : lecturer ?? faculty.Value, bit);
                    break;
                case 3 when PickKey(value.Handouts.Keys) is { } handout:
                    Make(machine, NewStep(machine), () => replica.Update(campus => campus.WithoutHandout(handout)));
                    _rows[handout] = _rows[handout] with { DeletedBy = _rows[handout].DeletedBy | bit };
                    break;
                case var kind:
                    Make(machine, NewStep(machine), () => replica.Update(campus => kind switch
                    {
                        4 => campus.Put(new Faculty(key, lecturer)),
                        5 => campus.Put(new Lecturer(key, Faculty: faculty)),
                        6 => campus.Put(new Lecturer(key, Sponsor: lecturer)),
                        _ => campus.Put(new Handout(key, lecturer)),
                    }));
                    _rows[key] = (bit, 0, kind == 5 ? faculty : lecturer);
                    break;
            }
        }
        catch (UpdateRefusedException refusal) when (refusal.Rule == "SafeDelete")
        {
            Met.Add("refused for a safe deletion");
        }
    }

    public override void Check(Machine machine)
    {
        var value = ((Campus.Replica)machine.Replica).Value;
        HashSet<int> shown = [.. value.Faculties.Keys, .. value.Lecturers.Keys, .. value.Handouts.Keys];

        // The requester chooses the moment of a deletion. The specification says what must hold of it ever after.
        foreach (var (_, _, rows) in _requests.Where(request => request.Requester == machine.Replica.Id && (request.Step & machine.Seen) != 0))
        {
            if (!shown.Overlaps(rows) && rows.Any(row => IsShown(row, machine)))
            {
                var bit = Steps.Add(NewStep(machine), machine.Seen, machine.Replica.Version);
                machine.Seen |= bit;
                Array.ForEach(rows, row => _rows[row] = _rows[row] with { DeletedBy = _rows[row].DeletedBy | bit });
                Met.Add("safe deletion");
            }
        }

        Assert.True(shown.SetEquals(_rows.Keys.Where(row => IsShown(row, machine))), "A safe deletion was undone, or took a row that it did not name.");
        Assert.True(shown.All(row => _rows[row].Parent is not { } parent || shown.Contains(parent)), "A child has no parent.");
    }

    public override void CheckEnd(Machine[] machines) =>
        Assert.DoesNotContain(((Campus.Replica)machines[0].Replica).Deletions, deletion => deletion.Status == DeletionStatus.Waiting);

    private bool IsShown(int row, Machine machine) => (_rows[row].InsertedBy & machine.Seen) != 0 && (_rows[row].DeletedBy & machine.Seen) == 0;

    private int? PickKey(IEnumerable<int> keys) => keys.ToList() is [_, ..] all ? Random.Pick(all) : null;

    private void Request(Machine machine, int row, ulong bit)
    {
        var replica = (Campus.Replica)machine.Replica;
        var (faculties, lecturers) = (replica.Value.Faculties, replica.Value.Lecturers);
        int[] rows = [row, .. faculties.Keys.Concat(lecturers.Keys).Where(child => _rows[child].Parent == row)];
        if (replica.Roster.Enrolled.Contains(replica.Id))
        {
            Make(machine, NewStep(machine), () => replica.RequestDeletion(rows.Where(faculties.ContainsKey), rows.Where(lecturers.ContainsKey)));
            _requests.Add((replica.Id, bit, rows));
        }
    }
}
