using Joinery.Analyzer.Tests.Harness;
using Joinery.Runtime;
using Xunit.Abstractions;

namespace Joinery.Tests;

/// <summary>Mutates real messages, and reads each as it is and with its checksum put right. It has a <see cref="LongMode"/>.</summary>
public class DecoderFuzz(ITestOutputHelper output)
{
    private const int QuickRounds = 2;
    private const int MutantsInARound = 250;

    // The largest message here is a few kilobytes, and its counts must not make the decoder allocate more than it could hold.
    private const long MostAllocated = 16 << 20;

    private static readonly byte[] Edges = [0, 1, 2, 3, 4, 7, 8, 0x0F, 0x3F, 0x40, 0x7F, 0x80, 0xF0, 0xFF];

    [Theory]
    [MemberData(nameof(Peers.Models), MemberType = typeof(Peers))]
    [InlineData(nameof(V2.Agenda))]
    [InlineData(nameof(Campus))]
    public void Mutated_bytes_are_refused_or_give_a_replica_that_works(string model)
    {
        var (tried, accepted) = (0, 0);
        foreach (var seed in LongMode.Seeds(QuickRounds))
        {
            var random = new Random(seed);
            var (receiver, sender) = Diverge(model, random, isEnrolled: seed % 2 == 1);
            Peer[] receivers = [receiver, (model == nameof(V2.Agenda) ? PlannerPeers.Old() : Peers.Bare(model)).Load(receiver.Bytes, 8)];
            byte[][] messages = [sender.Bytes, sender.Replica.ChangesSince(receiver.Replica.Version), sender.Replica.Version.ToBytes()];
            for (var i = 0; i < MutantsInARound; i++, tried++)
            {
                var original = messages[random.Pick(0, 0, 1, 1, 1, 2)];
                var (mutant, target) = (Mutate(original, random.Pick(messages), random), random.Pick(receivers));
                try
                {
                    Assert.True(mutant.SequenceEqual(original) || Refusal(() => target.Copy(9).Replica.Apply(mutant)) == MergeRefusal.Damaged);
                    if (mutant.Length >= Frame.HeadSize + Frame.ChecksumSize)
                    {
                        Frame.WriteChecksum(mutant);
                        accepted += (original == messages[2] ? TryVersion(mutant, sender) : TryChanges(mutant, target, sender, random)) ? 1 : 0;
                    }
                }
                catch (Exception error)
                {
                    Assert.Fail($"Seed {seed}, mutant {i}: {error}");
                }
            }
        }

        output.WriteLine($"{model}: {tried} mutants, of which {accepted} were accepted.");

        // Mutants that all fail at the head, or all pass, would test little.
        Assert.InRange(accepted, tried / 50, tried * 3 / 4);
    }

    private static (Peer Receiver, Peer Sender) Diverge(string model, Random random, bool isEnrolled)
    {
        var founder = model == nameof(V2.Agenda) ? PlannerPeers.New().Load(PlannerPeers.Old().Bytes, 0) : Peers.Start(model);
        Peer[] peers = [founder, founder.Copy(1), founder.Copy(2)];
        IReplica[] replicas = [.. peers.Select(peer => peer.Replica)];
        if (isEnrolled)
        {
            Fleet.Enroll(replicas);
            founder.Replica.Roster.Enroll(Replicas.Id(3));
            founder.Replica.Roster.Retire(Replicas.Id(3));
        }

        for (var step = random.Next(20, 70); step > 0; step--)
        {
            random.Pick(peers).Change(random);
            if (random.Next(5) == 0)
            {
                random.Pick(peers[1..]).Merge(random.Pick(peers).State);
            }
            else if (isEnrolled && random.Next(4) == 0)
            {
                founder.Replica.Compact();
                Fleet.Turn(replicas);
            }
        }

        peers[1].Merge(peers[2].State);
        return (peers[0], peers[1]);
    }

    private static byte[] Mutate(byte[] original, byte[] other, Random random)
    {
        List<byte> bytes = [.. original];
        for (var edits = random.Pick(1, 1, 1, 2, 3, 8); edits > 0 && bytes.Count > 0; edits--)
        {
            // The head is a large part of a small message, so the later of two places is taken.
            var at = Math.Max(random.Next(bytes.Count), random.Next(bytes.Count));
            var length = Math.Min(random.Pick(1, 1, 2, 5, 30), bytes.Count - at);
            switch (random.Next(10))
            {
                case < 3: bytes[at] ^= (byte)(1 << random.Next(8)); break;
                case 3: bytes[at] = random.Pick(Edges); break;
                case 4: bytes[at] += (byte)random.Pick(1, 2, 4, 8, 255, 254, 248); break;
                case 5: bytes.RemoveRange(at, random.Next(8) == 0 ? bytes.Count - at : length); break;
                case 6: bytes.InsertRange(at, bytes.GetRange(at, length)); break;
                case 7: bytes.InsertRange(at, Enumerable.Repeat((byte)0xFF, random.Next(1, 10))); break;
                case 8: bytes.InsertRange(at, other.Skip(random.Next(other.Length)).Take(length)); break;
                default: bytes[at] = (byte)random.Next(256); break;
            }
        }

        return [.. bytes];
    }

    private static MergeRefusal? Refusal(Action read)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        try
        {
            read();
            return null;
        }
        catch (MergeRefusedException refusal) when (refusal.InnerException is null)
        {
            // A refusal with an inner exception is a fault that no check caught.
            return refusal.Cause;
        }
        finally
        {
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, MostAllocated);
        }
    }

    private static bool TryVersion(byte[] mutant, Peer sender) => Refusal(() => sender.Copy(9).Replica.Apply(sender.Replica.ChangesSince(ReplicaVersion.FromBytes(mutant)))) is null;

    private static bool TryChanges(byte[] mutant, Peer receiver, Peer sender, Random random)
    {
        // As the receiver itself, which may be enrolled and so act on what it reads.
        var peer = receiver.Copy(9, isRestart: true);
        var before = peer.State;
        if (Refusal(random.Next(4) == 0 ? () => peer = receiver.Load(mutant, 9, isRestart: true) : () => peer.Replica.Apply(mutant)) is not null)
        {
            Assert.Same(before, peer.State);
            return false;
        }

        // Whatever was let in must not trip any later commit, merge, read or save.
        peer.Change(random);
        Refusal(() => peer.Replica.Apply(sender.Bytes));
        Refusal(() => peer.Merge(receiver.State));
        peer.Change(random);
        Assert.NotEmpty(peer.Describe());
        Assert.Equal(peer.Bytes, peer.Load(peer.Bytes, 10).Bytes);
        return true;
    }
}
