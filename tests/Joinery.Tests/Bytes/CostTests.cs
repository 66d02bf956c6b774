namespace Joinery.Tests;

/// <summary>The rows of the catalog workload.</summary>
[ReplicatedRow]
public partial record Release([PrimaryKey] string Id, [Lww] string Title, [Lww] int Year, [Lww] decimal Price, [Additive] long Likes);

[Replicated]
public partial record Discography(Table<string, Release> Releases, [EnableWins] bool IsOpen = false);

/// <summary>What states and changes cost, in bytes and in memory allocated.</summary>
public class CostTests
{
    private const int Rows = 10_000;

    private static readonly Lazy<Discography.ReplicaState> Filled = new(() =>
    {
        var (replica, random) = (new Discography.Replica(new(Table<string, Release>.Empty), new Ticking()), new Random(1));
        for (var i = 0; i < Rows; i++)
        {
            var release = new Release(Key(i), random.GetString("abcdefghijklmnopqrstuvwxyz", 20), random.Next(1950, 2030), random.Next(100, 10_000) / 100m, 0);
            replica.Update(d => d with { Releases = d.Releases.Insert(release) });
        }

        return replica.State;
    });

    [Fact]
    public void A_snapshot_takes_at_most_45_bytes_a_row_and_an_edit_at_most_16()
    {
        var bytes = Filled.Value.ToBytes();
        Assert.InRange(bytes.Length, 20 * Rows, 45 * Rows);

        var (replica, random) = (new Discography.Replica(Discography.ReplicaState.FromBytes(bytes), new Ticking()), new Random(2));
        for (var i = 0; i < Rows / 50; i++)
        {
            Edit(replica, random.Next(Rows), release => i % 2 == 0 ? release with { Year = 1900 + i } : release with { Likes = release.Likes + 1 });
        }

        var changes = replica.ChangesSince(Filled.Value.Version);
        Assert.InRange(changes.Length, 0, 16 * Rows / 50);
        Assert.Equal(replica.State.ToBytes(), Filled.Value.Apply(changes).ToBytes());
    }

    [Fact]
    public void States_that_are_written_at_once_share_no_buffer()
    {
        var replica = new Discography.Replica(Filled.Value);
        Edit(replica, 0, release => release with { Title = "" });
        Discography.ReplicaState[] states = [Filled.Value, replica.State];
        var written = new byte[16][];

        Parallel.For(0, written.Length, i => written[i] = states[i % 2].ToBytes());

        Assert.All(written, (bytes, i) => Assert.True(bytes.AsSpan().SequenceEqual(written[i % 2])));
        Assert.Equal(states, written[..2].Select(bytes => Discography.ReplicaState.FromBytes(bytes)));
    }

    [Fact]
    public void One_commits_changes_read_only_the_paths_to_its_rows()
    {
        var replica = new Discography.Replica(Filled.Value);
        Edit(replica, 1, release => release with { Year = 1 });
        replica.ChangesSince(Filled.Value.Version);
        var before = replica.State;
        Edit(replica, 7_000, release => release with { Year = 2 });
        var changes = replica.ChangesSince(before.Version);

        var (root, since) = (replica.Value.Releases.Layers.Stored.Root, Runtime.Since.Between(before.Version, replica.Version));
        Assert.Equal(root.Height + 1, NodesRead(root));
        var allocated = GC.GetAllocatedBytesForCurrentThread();
        Assert.Equal(2, before.Apply(changes).Value.Releases[Key(7_000)].Year);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - allocated, 0, 200_000);

        int NodesRead<TKey, TValue>(Runtime.TreeNode<TKey, TValue> node) => node.Commits.MayHaveNews(since) ? 1 + node.Children.ToArray().Sum(NodesRead) : 0;
    }

    [Fact]
    public void The_changes_of_a_commit_do_not_grow_with_the_number_of_write_ids()
    {
        var state = new Discography.Replica(new(Table<string, Release>.Empty.Insert(new(Key(0), "", 0, 0, 0)))).State;
        List<int> sizes = [];
        for (var session = 0; session < 300; session++)
        {
            var replica = new Discography.Replica(state, Replicas.Frozen());
            replica.Update(d => new(d.Releases.Update(Key(0), release => release with { Likes = release.Likes + 1 }), !d.IsOpen));
            sizes.Add(replica.ChangesSince(state.Version).Length);
            state = state.Apply(replica.ChangesSince(state.Version));
        }

        Assert.Equal(300, state.Value.Releases[Key(0)].Likes);
        Assert.InRange(sizes.Max(), 0, sizes[1] + 4);
    }

    private static string Key(int number) => FormattableString.Invariant($"album-{number:000000}");

    private static void Edit(Discography.Replica replica, int number, Func<Release, Release> change) =>
        replica.Update(d => d with { Releases = d.Releases.Update(Key(number), change) });

    /// <summary>A millisecond passes between commits.</summary>
    private sealed class Ticking : TimeProvider
    {
        private static long s_milliseconds;

        public override DateTimeOffset GetUtcNow() => DateTimeOffset.UnixEpoch.AddMilliseconds(Interlocked.Increment(ref s_milliseconds));
    }
}
