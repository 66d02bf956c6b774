using System.Collections.Immutable;

namespace Joinery.Tests;

/// <summary>An enrolled replica takes in a new version's initial value while another is a step ahead in a compaction.</summary>
public partial class UpgradeDuringCompactionTests
{
    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void It_is_not_refused_and_every_initial_value_arrives(bool commits, bool sendsFirst)
    {
        var ahead = new Crate.Replica(new Crate(Table<int, Jar>.Empty.Insert(new(1)).Insert(new(2)), 0));
        var behind = ahead.Fork();
        Fleet.Enroll(ahead, behind);
        ahead.Update(crate => crate with { Jars = crate.Jars.Delete(2) });
        ahead.Compact();
        while (ahead.State.CompactionMark == behind.State.CompactionMark)
        {
            ahead.SendTo(behind);
            (ahead, behind) = (behind, ahead);
        }

        var upgraded = Fleet.Reopen<LabelledCrate.Replica, LabelledCrate, LabelledCrate.ReplicaState>(behind.Bytes(), behind.Id);
        upgraded.Merge(new LabelledCrate.Replica(new LabelledCrate(Table<int, LabelledJar>.Empty.Insert(new(1, ["jam"])).Insert(new(2, ["tea"])), 0)).State);
        upgraded.Update(crate => crate with { Counts = commits ? 1 : 0 });

        if (sendsFirst)
        {
            upgraded.SendTo(ahead);
        }

        Fleet.Settle(ahead, upgraded);

        var relayed = LabelledCrate.ReplicaState.FromBytes(ahead.Bytes()).Value;
        Assert.Equal(["jam"], Assert.Single(relayed.Jars).Labels);
        Assert.Equal((1, false), (ahead.Value.Jars.Stored(), ahead.Roster.IsCompacting));
    }

    [Replicated]
    public partial record Crate(Table<int, Jar> Jars, [Additive] int Counts);

    [ReplicatedRow]
    public partial record Jar([PrimaryKey] int Id);

    [Replicated, StoredName(nameof(Crate))]
    public partial record LabelledCrate(Table<int, LabelledJar> Jars, [Additive] int Counts);

    [ReplicatedRow]
    public partial record LabelledJar([PrimaryKey] int Id, [AddWins] ImmutableHashSet<string> Labels);
}
