using Joinery.Runtime;

namespace Joinery.Tests;

/// <summary>Tables with every kind of foreign key. Some replicas run a version that knows no member, and only relay.</summary>
internal sealed class CompanySubject(Random random) : TableSubject(random)
{
    private readonly CompanyEdits _edits = new(random, keys: random.Pick(2, 2, 3));
    private readonly bool _mixesVersions = random.Next(4) == 0;
    private long _mark;

    public override IReplica Found()
    {
        _ = new ExpectedCommit(new([]), Steps[0].Step, CompanyEdits.InitialRows);
        return new Company.Replica(CompanyEdits.Apply(CompanyRows.Empty, CompanyEdits.InitialRows), Clock) { Id = Replicas.Id(0) };
    }

    public override IReplica Open(byte[] bytes, Guid id, int writer, bool mayBeOld) => mayBeOld && _mixesVersions && Random.Next(2) == 0
        ? Reopen<Strangers.Company.Replica, Strangers.Company, Strangers.Company.ReplicaMembers, Strangers.Company.ReplicaState>(bytes, id, writer, Clock)
        : Reopen<Company.Replica, Company, Company.ReplicaMembers, Company.ReplicaState>(bytes, id, writer, Clock);

    public override Capture StateOf(IReplica replica) => replica is Company.Replica company
        ? Capture.Of<Company, Company.ReplicaState>(company)
        : Capture.Of<Strangers.Company, Strangers.Company.ReplicaState>((Strangers.Company.Replica)replica);

    public override void Commit(Machine machine)
    {
        if (machine.Replica is not Company.Replica replica)
        {
            return;
        }

        var (history, step, before) = (HistoryOf(machine.Seen), NewStep(machine), replica.State);
        var edits = _edits.Next(history.Shown);
        var expected = new ExpectedCommit(history, step, edits, id => IsStored(before.Value, id));
        if (expected.IsRefused)
        {
            Assert.Equal("ForeignKey", Assert.Throws<UpdateRefusedException>(() => replica.Update(company => CompanyEdits.Apply(company, edits))).Rule);
        }
        else if (step.Events.Count > 0)
        {
            Make(machine, step, () => replica.Update(company => CompanyEdits.Apply(company, edits)));
        }
    }

    public override void Check(Machine machine)
    {
        if (machine.Replica is not Company.Replica replica)
        {
            Met.Add("old version");
            return;
        }

        var value = replica.Value;
        Compare(machine.Seen, value, history => CompanyEdits.AssertRows(history.Shown, value, "The replica"));
        if (replica.State.CompactionMark > _mark)
        {
            (var history, _mark) = (HistoryOf(machine.Seen), replica.State.CompactionMark);
            var emptied = history.Rows.Keys.Where(id => !IsStored(value, id)).ToList();
            Met.UnionWith(emptied.Select(id => history.IsAlive(id) ? "emptied doomed row" : id.Table == CompanyRows.Seats ? "emptied row" : "emptied parent"));
        }
    }

    private static bool IsStored(Company company, RowId id) => id.Table switch
    {
        0 => company.Units.Layers.Stored.Find(id.Key) is RowEntry<Unit, Unit.ReplicaMembers> { History.HasRow: true },
        1 => company.Teams.Layers.Stored.Find(id.Key) is RowEntry<Team, Team.ReplicaMembers> { History.HasRow: true },
        2 => company.People.Layers.Stored.Find(id.Key) is RowEntry<Person, Person.ReplicaMembers> { History.HasRow: true },
        _ => company.Seats.Layers.Stored.Find((id.Key / 10, id.Key % 10)) is RowEntry<Seat, Seat.ReplicaMembers> { History.HasRow: true },
    };
}
