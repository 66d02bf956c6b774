using Joinery.Runtime;

namespace Joinery.Tests;

/// <summary>The files in Vectors are format 1, which users have on disk. Never change them: a change that fails here needs a new format number.</summary>
public class FrozenVectorTests
{
    private static readonly string[] Names = ["policies", "stability", "rights", "defaults", "keys"];

    [Fact]
    public void Policies()
    {
        var value = Check<Atlas.Replica, Atlas, Atlas.ReplicaMembers, Atlas.ReplicaState>("policies", FrozenHistories.Policies()).Value;
        Assert.Equal((long.MaxValue - 2, "last", 7), (value.Profile.Visits, value.Profile.Owner, value.Coupons.Single().Uses));
        Assert.Equal(["s", "ss"], value.Charts[1].Profile.Status);
    }

    [Fact]
    public void Stability()
    {
        var replica = new Campus.Replica(Check<Campus.Replica, Campus, Campus.ReplicaMembers, Campus.ReplicaState>("stability", FrozenHistories.Stability()));
        Assert.Equal([3, 4, 5, 6], replica.Value.Faculties.Keys);
        Assert.Equal(Enum.GetValues<DeletionStatus>(), replica.Deletions.Select(deletion => deletion.Status).Distinct().Order());
        Assert.Equal([Replicas.Id(2)], replica.Roster.Retired);
    }

    [Fact]
    public async Task Rights()
    {
        var state = Check<Depot.Replica, Depot, Depot.ReplicaMembers, Depot.ReplicaState>("rights", await FrozenHistories.RightsAsync());
        var founder = Fleet.Reopen<Depot.Replica, Depot, Depot.ReplicaState>(state.ToBytes(), state.Version.Lineage.Founder);
        Assert.Equal((14, 6, 15), (state.Value.Docks, state.Value.Parts[1].Stock, founder.DocksRights.Held(EscrowDirection.Up)));
        Assert.Equal(founder.Id, state.Snapshot.Annex.Coordinator.Value.Value);
    }

    [Fact]
    public void Defaults() => Assert.Equal(12, Check<V2.Agenda.Replica, V2.Agenda, V2.Agenda.ReplicaMembers, V2.Agenda.ReplicaState>("defaults", FrozenHistories.Defaults()).Value.Jobs[0].Extras.Lives);

    [Fact]
    public void Keys() => Assert.Equal(["west"], Check<Gallery.Replica, Gallery, Gallery.ReplicaMembers, Gallery.ReplicaState>("keys", FrozenHistories.Keys()).Value.Paintings[1].Hall);

    [Fact]
    public void The_vectors_have_every_policy_and_every_kind_of_value()
    {
        var members = Names.SelectMany(name => Members(MessageHead.Decode(new(Frame.Open(Read(name, "state"), Frame.Changes)), ReplicaVersion.None).Root.Schema)).ToList();
        Assert.Equal(Enum.GetValues<StoredPolicy>(), members.Select(member => member.Policy).Distinct().Order());
        Assert.Equal(Enum.GetValues<ValueKind>(), members.Select(member => member.Value).OfType<ValueSchema>().SelectMany(Kinds).Distinct().Order());

        static IEnumerable<MemberSchema> Members(RecordSchema record) => record.Members.SelectMany(member => Members(member.Record ?? RecordSchema.Empty).Append(member));

        static IEnumerable<ValueKind> Kinds(ValueSchema type) => type.Parts.SelectMany(part => Kinds(part.Type)).Append(type.Kind);
    }

    private static TState Check<TReplica, T, TMembers, TState>(string name, (TState Earlier, TState Last) run)
        where TReplica : class, IReplica<TReplica, T, TState>
        where TMembers : struct, IMembers<TMembers, T>
        where TState : ReplicaStateBase<T, TMembers, TState>
    {
        TState earlier = TReplica.StateFromBytes(Read(name, "earlier")), last = TReplica.StateFromBytes(Read(name, "state"));
        Assert.Equal(Read(name, "earlier"), earlier.ToBytes());
        Assert.Equal(Read(name, "state"), last.ToBytes());
        Assert.Equal(Read(name, "version"), earlier.Version.ToBytes());
        Assert.Equal(Read(name, "changes"), last.ChangesSince(ReplicaVersion.FromBytes(Read(name, "version"))));
        Assert.Equal(Read(name, "state"), earlier.Apply(Read(name, "changes")).ToBytes());
        Assert.True(TMembers.Same(run.Earlier.Value, earlier.Value) && TMembers.Same(run.Last.Value, last.Value));

        // A replica that starts today from the same initial value must still be of the same lineage.
        Assert.True(last.Version.Lineage.Founder != Guid.Empty || last.Version.Lineage.IsAtMost(run.Last.Version.Lineage));
        return last;
    }

    private static byte[] Read(string name, string part)
    {
        using var reader = new StreamReader(typeof(FrozenVectorTests).Assembly.GetManifestResourceStream($"{name}.{part}.hex"));
        return Convert.FromHexString(reader.ReadToEnd().ReplaceLineEndings(""));
    }
}
