namespace Joinery.Tests;

/// <summary>Every policy, in and outside rows. Some replicas run an older version that writes too.</summary>
/// <remarks>To <see cref="History"/>, cards and slips are rows of its update-wins and delete-wins tables that name no parent, and the root is one more.</remarks>
internal sealed class DeskSubject(Random random) : TableSubject(random)
{
    private const int Slips = 0;
    private const int Cards = 2;
    private static readonly RowId Root = new(Cards, -1);

    private readonly bool _mixesVersions = random.Next(2) == 0;

    public override IReplica Found()
    {
        var first = Steps[0].Step;
        _ = new ExpectedCommit(new([]), first, [(Root, new(0, 0, null, null))]);
        AddWrites(first, Root, ProfileSpecification.Inserted(first));
        return new Desk.Replica(Desk.Empty, Clock) { Id = Replicas.Id(0) };
    }

    public override IReplica Open(byte[] bytes, Guid id, int writer, bool mayBeOld) => mayBeOld && _mixesVersions && Random.Next(2) == 0
        ? Reopen<OldDesk.Replica, OldDesk, OldDesk.ReplicaMembers, OldDesk.ReplicaState>(bytes, id, writer, Clock)
        : Reopen<Desk.Replica, Desk, Desk.ReplicaMembers, Desk.ReplicaState>(bytes, id, writer, Clock);

    public override Capture StateOf(IReplica replica) =>
        replica is Desk.Replica desk ? Capture.Of<Desk, Desk.ReplicaState>(desk) : Capture.Of<OldDesk, OldDesk.ReplicaState>((OldDesk.Replica)replica);

    public override void Commit(Machine machine)
    {
        var (history, step, desk) = (HistoryOf(machine.Seen), NewStep(machine), machine.Replica as Desk.Replica);
        var id = desk is null ? new(Cards, Random.Next(2)) : Random.Pick(Root, Root, new(Cards, 0), new(Cards, 0), new(Cards, 1), new(Slips, 0));
        var old = history.Shown.GetValueOrDefault(id);
        var deletes = old is not null && id != Root && Random.Next(4) == 0;
        var row = deletes && Random.Next(3) > 0 ? null : new PlainRow(Random.Next(3), (old?.Score ?? 0) + 1, null, null);
        _ = new ExpectedCommit(history, step, deletes ? [(id, null), (id, row)] : [(id, row)]);
        if (desk is null)
        {
            // An update copies the row's writes into each of its concurrent inserts, but only those of members that its version knows.
            for (var i = 0; i < step.Events.Count; i++)
            {
                step.Events[i] = step.Events[i] with { Writes = [.. step.Events[i].Writes.Where(write => write.Member is MemberWrite.Label or MemberWrite.Score)] };
            }

            var card = row is null ? null : new OldCard(id.Key, row.Label, row.Score);
            Make(machine, step, () => ((OldDesk.Replica)machine.Replica).Update(value => new(Put(value.Cards, id.Key, deletes, card))));
            return;
        }

        var profile = new Profile();
        if (old is not null && !deletes)
        {
            (profile, var write) = ProfileSpecification.Edit(ProfileOf(desk.Value, id), step, Random);
            if (write is null && id == Root)
            {
                return;
            }

            AddWrites(step, id, write is null ? [] : [write]);
        }
        else if (row is not null)
        {
            AddWrites(step, id, ProfileSpecification.Inserted(step));
        }

        Make(machine, step, () => desk.Update(value =>
            id == Root ? value with { Profile = profile }
            : id.Table == Cards ? value with { Cards = Put(value.Cards, id.Key, deletes, row is null ? null : new(id.Key, row.Label, row.Score, profile)) }
            : value with { Slips = Put(value.Slips, id.Key, deletes, row is null ? null : new(id.Key, row.Label, row.Score, profile)) }));
    }

    public override void Check(Machine machine)
    {
        var value = machine.Replica is Desk.Replica replica ? replica.Value : (object)((OldDesk.Replica)machine.Replica).Value;
        Met.UnionWith(value is OldDesk ? ["old version"] : []);
        Compare(machine.Seen, value, history => AssertShows(history, value));
    }

    private static void AssertShows(History history, object value)
    {
        var desk = value as Desk;
        var rows = desk is null
            ? ((OldDesk)value).Cards.Select(card => (new RowId(Cards, card.Id), card.Label, card.Score))
            : desk.Slips.Select(slip => (new RowId(Slips, slip.Id), slip.Label, slip.Score)).Concat(desk.Cards.Select(card => (new RowId(Cards, card.Id), card.Label, card.Score)));
        var expected = history.Shown.Where(row => row.Key != Root && (desk is not null || row.Key.Table == Cards))
            .OrderBy(row => (row.Key.Table, row.Key.Key)).Select(row => (row.Key, row.Value.Label, row.Value.Score));
        if (!rows.SequenceEqual(expected))
        {
            Assert.Fail($"The replica has [{string.Join(", ", rows)}] in place of [{string.Join(", ", expected)}].");
        }

        foreach (var id in desk is null ? [] : history.Shown.Keys.AsEnumerable())
        {
            var profile = new ProfileSpecification(id, history.Writes(id)).Value;
            if (!ProfileSpecification.Same(profile, ProfileOf(desk, id)))
            {
                Assert.Fail($"{id} has {Describe(ProfileOf(desk, id))} in place of {Describe(profile)}.");
            }
        }
    }

    private static string Describe(Profile profile) => $"{profile}, tags {Text.OfItems(profile.Tags)}, guests {Text.OfItems(profile.Guests)}";

    private static Profile ProfileOf(Desk desk, RowId id) => id == Root ? desk.Profile : id.Table == Cards ? desk.Cards[id.Key].Profile : desk.Slips[id.Key].Profile;

    private static Table<int, TRow> Put<TRow>(Table<int, TRow> table, int key, bool deletes, TRow? row) => CompanyRows.Put(deletes ? table.Delete(key) : table, key, row);

    private static void AddWrites(Step step, RowId id, MemberWrite[] writes)
    {
        var at = step.Events.FindIndex(write => write.Row == id && write.Act is Act.Insert or Act.Update);
        step.Events[at] = step.Events[at] with { Writes = [.. step.Events[at].Writes, .. writes] };
    }
}
