using System.Numerics;

namespace Joinery.Tests;

/// <summary>A counter keeps a small sum in a short form, which must change nothing at the ends of its range.</summary>
public class CounterRangeTests
{
    private static readonly long[] Ends = [long.MinValue, long.MinValue + 1, -(1L << 62) - 1, -(1L << 62), -1, 0, 1, (1L << 62) - 1, 1L << 62, long.MaxValue];

    [Fact]
    public void Concurrent_changes_add_up_through_merges_and_bytes()
    {
        foreach (var (start, mine, theirs) in from x in Ends from y in Ends from z in Ends select (x, y, z))
        {
            var a = new Discography.Replica(new(Table<string, Release>.Empty), Replicas.Frozen());
            a.Update(d => new(d.Releases.Insert(new("a", "", 0, 0, start))));
            var b = new Discography.Replica(Discography.ReplicaState.FromBytes(a.State.ToBytes()), Replicas.Frozen());
            Assert.Equal(start, Likes(b.Value));
            Assert.Equal(mine, Likes(a.Update(d => WithLikes(d, mine))));
            Assert.Equal(theirs, Likes(b.Update(d => WithLikes(d, theirs))));

            var merged = a.State.Merge(b.State);
            Replicas.Send(a, b);
            Assert.Equal(long.CreateSaturating((BigInteger)mine + theirs - start), Likes(merged.Value));
            Assert.Equal(merged.Value, b.Value);
            Assert.Equal(merged.ToBytes(), b.State.ToBytes());
        }
    }

    private static long Likes(Discography discography) => discography.Releases["a"].Likes;

    private static Discography WithLikes(Discography discography, long likes) => new(discography.Releases.Update("a", release => release with { Likes = likes }));
}
