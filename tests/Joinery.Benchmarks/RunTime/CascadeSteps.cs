using Joinery.Benchmarks.RunTime.Timing;

namespace Joinery.Benchmarks.RunTime;

[ReplicatedRow]
public partial record Artist([PrimaryKey] int Id, [Lww] string Name);

[ReplicatedRow]
public partial record Song([PrimaryKey] int Id, [Lww] string Title, [ForeignKey<Artist>(DeleteConflict.UpdateWins, Cascade = true)] int Artist);

[Replicated]
public partial record Discography(Table<int, Artist> Artists, Table<int, Song> Songs);

/// <summary>Foreign keys, which no peer has.</summary>
internal sealed class CascadeSteps
{
    public const int ChildrenOfParent = 10;

    private readonly Discography.Replica shared = new(new Discography(Table<int, Artist>.Empty, Table<int, Song>.Empty));
    private readonly int songs;
    private readonly int artists;
    private readonly int[] shuffled;

    public CascadeSteps(int rows)
    {
        artists = rows / ChildrenOfParent;
        songs = artists * ChildrenOfParent;
        shuffled = [.. Enumerable.Range(0, artists)];
        new Random(1).Shuffle(shuffled);
        foreach (var artist in Enumerable.Range(0, artists))
        {
            shared.Update(music => new(
                music.Artists.Insert(new(artist, "Artist")),
                Enumerable.Range(artist * ChildrenOfParent, ChildrenOfParent).Aggregate(music.Songs, (table, id) => table.Insert(new(id, "Song", artist)))));
        }
    }

    public IEnumerable<Step> Steps() => [new(Measure.InsertChild, InsertChildren), new(Measure.Cascade, DeleteParents), new(Measure.MergeCascades, Merge)];

    private static void Delete(Discography.Replica replica, int[] parents) =>
        Array.ForEach(parents, artist => replica.Update(music => music with { Artists = music.Artists.Delete(artist) }));

    private Trial InsertChildren()
    {
        var (replica, parents) = (shared.Fork(), shuffled.Take(1000).ToArray());
        return new(() => AddSongs(replica, parents), () => Holds(replica.Value, deleted: [], parents), parents.Length);
    }

    private Trial DeleteParents()
    {
        var (replica, parents) = (shared.Fork(), shuffled.Take(Math.Min(artists / 2, 500)).ToArray());
        return new(() => Delete(replica, parents), () => Holds(replica.Value, parents, added: []), parents.Length);
    }

    // One replica deletes 2% of the parents. The other gives a child to 2%, and so revives half of those.
    private Trial Merge()
    {
        var (mine, theirs, share) = (shared.Fork(), shared.Fork(), artists / 100);
        var (deleted, added) = (shuffled[..(2 * share)], shuffled[share..(3 * share)]);
        Delete(mine, deleted);
        AddSongs(theirs, added);
        var shown = 0;
        return new(
            () =>
            {
                var merged = mine.Merge(theirs.State);
                shown = added.Count(artist => merged.Artists.ContainsKey(merged.Songs[songs + artist].Artist));
            },
            () => shown == added.Length && Holds(mine.Value, deleted, added));
    }

    private void AddSongs(Discography.Replica replica, int[] parents) =>
        Array.ForEach(parents, artist => replica.Update(music => music with { Songs = music.Songs.Insert(new(songs + artist, "Encore", artist)) }));

    private bool Holds(Discography music, int[] deleted, int[] added)
    {
        var gone = deleted.ToHashSet();
        return music.Artists.Keys.SequenceEqual(Enumerable.Range(0, artists).Except(deleted.Except(added)))
            && music.Songs.Keys.SequenceEqual(Enumerable.Range(0, songs).Where(id => !gone.Contains(id / ChildrenOfParent)).Concat(added.Order().Select(artist => songs + artist)));
    }
}
