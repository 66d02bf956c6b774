using Joinery.Analyzer.Tests.Harness;

namespace Joinery.Tests;

/// <summary>Changes since any version that a receiver has reached do to it exactly what a merge of the sender's state does. It has a <see cref="LongMode"/>.</summary>
public class ChangesLaw
{
    private const int Steps = 60;
    private const int Runs = 10;
    private const int Stranger = 999;

    [Theory]
    [MemberData(nameof(Peers.Models), MemberType = typeof(Peers))]
    public void Changes_do_what_a_merge_does(string model) => Play(() =>
    {
        var founder = Peers.Start(model);
        return [founder, founder.Copy(1), founder.Copy(2), founder.Copy(3)];
    });

    [Theory]
    [MemberData(nameof(Peers.Models), MemberType = typeof(Peers))]
    public void A_version_that_knows_no_member_keeps_merges_and_relays_them_all(string model) => Play(() =>
    {
        var (founder, bare) = (Peers.Start(model), Peers.Bare(model));
        return [founder, founder.Copy(1), founder.Copy(2), bare.Load(founder.Bytes, 3), bare.Load(founder.Bytes, 4)];
    });

    [Fact]
    public void Versions_that_write_different_members_agree() => Play(() =>
    {
        // Some start without the initial value of the members that the old version lacks.
        var (full, thin) = (Peers.Start(nameof(Atlas)), Peers.Thin());
        return [full, full.Load(thin.Bytes, 1), full.Load(thin.Bytes, 2), thin.Copy(3), thin.Copy(4)];
    });

    [Fact]
    public void Versions_that_build_on_defaults_agree() => Play(() =>
    {
        var (old, installed) = (PlannerPeers.Old(), PlannerPeers.New());
        return [installed.Load(old.Bytes, 0), installed.Load(old.Bytes, 1), installed.Copy(2), old.Copy(3), old.Copy(4)];
    });

    [Theory]
    [InlineData(nameof(Atlas))]
    [InlineData(nameof(Company))]
    [InlineData(nameof(Campus))]
    public void The_law_holds_while_versions_compact(string model) => Play(() =>
    {
        var founder = Peers.Start(model);
        Peer[] peers = [founder, founder.Copy(1), Peers.Bare(model).Load(founder.Bytes, 2)];
        Fleet.Enroll([.. peers.Select(peer => peer.Replica)]);
        return peers;
    });

    [Fact]
    public void An_update_of_an_insert_that_the_receiver_has_replaced_is_read_past()
    {
        var inserter = new Atlas.Replica(Atlas.Initial, Replicas.Frozen(minute: 1));
        inserter.Update(atlas => atlas with { Charts = atlas.Charts.Insert(Chart.Of(2)) });
        var (updater, shared) = (inserter.Fork(Replicas.Frozen()), inserter.Version);
        updater.Update(atlas => atlas with { Charts = atlas.Charts.Update(2, chart => chart with { Profile = new() { Peak = new(1), Owner = "late" } }) });
        inserter.Update(atlas => atlas with { Charts = atlas.Charts.Delete(2) });
        inserter.Update(atlas => atlas with { Charts = atlas.Charts.Insert(Chart.Of(2)) });

        Assert.Equal(inserter.State.Merge(updater.State).ToBytes(), inserter.State.Apply(updater.ChangesSince(shared)).ToBytes());
    }

    private static void Play(Func<Peer[]> start)
    {
        var (applied, early) = (0, 0);
        foreach (var seed in LongMode.Seeds(Runs))
        {
            var (random, peers) = (new Random(seed), start());
            List<ReplicaVersion> versions = [ReplicaVersion.None];
            for (var step = 0; step < Steps; step++)
            {
                var own = random.Next(peers.Length);
                switch (random.Next(12))
                {
                    case < 7:
                        peers[own].Change(random);
                        break;
                    case 7:
                        peers[own] = Restart(peers[own], peers.Length + step);
                        break;
                    case 8 when peers[own].Replica.Roster.Enrolled.Count > 0:
                        peers[own].Replica.Compact();
                        for (var turns = random.Next(5); turns > 0; turns--)
                        {
                            Array.ForEach(peers, peer => Send(random.Pick(peers), peer, peer.Replica.Version, $"Seed {seed}, step {step}"));
                        }

                        break;
                    default:
                        var since = random.Next(2) == 0 ? peers[own].Replica.Version : random.Pick(versions);
                        _ = Send(random.Pick(peers), peers[own], ReplicaVersion.FromBytes(since.ToBytes()), $"Seed {seed}, step {step}") ? applied++ : early++;
                        break;
                }

                versions.Add(peers[own].Replica.Version);
            }

            foreach (var (sender, receiver) in peers.Select(peer => (peer, peers[0])).Concat(peers.Select(peer => (peers[0], peer))))
            {
                Send(sender, receiver, receiver.Replica.Version, $"Seed {seed}, at the end");
            }

            Fleet.Settle([.. peers.Select(peer => peer.Replica)]);
            Assert.All(peers.Where(peer => peer.GetType() == peers[0].GetType()), peer => Assert.True(peer.Shows(peers[0]), $"Seed {seed}"));
        }

        Assert.True(applied > Runs * 5 && early > Runs, $"{applied} applied, and {early} came early.");
    }

    private static Peer Restart(Peer peer, int number)
    {
        var restarted = peer.Load(peer.Bytes, number, isRestart: true);
        Assert.Equal(peer.Bytes, restarted.Bytes);
        Assert.True(restarted.Shows(peer));
        return restarted;
    }

    private static bool Send(Peer sender, Peer receiver, ReplicaVersion since, string place)
    {
        var (changes, before) = (sender.Replica.ChangesSince(since), receiver.State);
        if (!since.IsAtMost(receiver.Replica.Version))
        {
            // Changes still apply if they are a whole state, or if the receiver lacks only initial values that the sender lacks too.
            if (since.Heads.Any(head => !receiver.Replica.Version.Includes(head)) && !changes.SequenceEqual(sender.Bytes))
            {
                Assert.Equal(MergeRefusal.TooEarly, Assert.Throws<MergeRefusedException>(() => receiver.Replica.Apply(changes)).Cause);
                Assert.Same(before, receiver.State);
            }

            return false;
        }

        // On copies that are not enrolled, and so add no acknowledgements.
        Peer merged = receiver.Copy(Stranger), applied = receiver.Copy(Stranger);
        merged.Merge(sender.GetType() == receiver.GetType() ? sender.State : receiver.Load(sender.Bytes, Stranger).State);
        applied.Replica.Apply(changes);
        Assert.True(merged.Bytes.AsSpan().SequenceEqual(applied.Bytes), place);
        Assert.True(merged.Shows(applied), place);
        receiver.Replica.Apply(changes);
        return true;
    }
}
