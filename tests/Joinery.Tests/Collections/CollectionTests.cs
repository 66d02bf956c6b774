using System.Collections.Immutable;

namespace Joinery.Tests;

public class CollectionTests
{
    private static readonly Table<int, Artist> Artists = Music.Initial.Artists;

    [Fact]
    public void A_table_reads_through_its_edits_in_key_order()
    {
        var stored = new Music.Replica(Music.Initial).Value.Artists;
        var edited = stored.Insert(new(0, "zero")).Delete(1).Update(2, a => a with { Name = "2" }).Insert(new(5, "five")).Delete(9);
        Assert.Equal([new(0, "zero"), new(2, "2"), new Artist(5, "five")], edited.ToArray());
        Assert.Equal((3, false, false, "2"), (edited.Count, edited.IsEmpty, edited.ContainsKey(1), edited[2].Name));
        Assert.Equal([1, 2], stored.Keys);
    }

    [Fact]
    public void Tables_are_equal_by_content_however_they_were_made()
    {
        var stored = new Music.Replica(Music.Initial).Value.Artists;
        Assert.True(stored == Artists && Artists == stored.Delete(1).Insert(new(1, "one")));
        Assert.True(stored.Delete(1).Delete(2) == Table<int, Artist>.Empty && Table<int, Artist>.Empty == stored.Delete(1).Delete(2));
        Assert.True(stored != Artists.Update(1, a => a with { Name = "other" }) && stored.Delete(1) != Artists.Delete(2));
        Assert.Equal(stored.GetHashCode(), Artists.GetHashCode());
    }

    [Fact]
    public void A_misused_table_names_the_cause()
    {
        Assert.Contains("key 1 already", Assert.Throws<UpdateRefusedException>(() => Artists.Insert(new(1, ""))).Message);
        Assert.Contains("no row has the key 3", Assert.Throws<UpdateRefusedException>(() => Artists.Update(3, a => a)).Message);
        Assert.Contains("null", Assert.Throws<UpdateRefusedException>(() => Artists.Insert(null)).Message);
        Assert.Equal("No Artist has the key 3.", Assert.Throws<KeyNotFoundException>(() => Artists[3]).Message);
        Assert.Contains("[ReplicatedRow]", Assert.Throws<InvalidOperationException>(() => Table<int, string>.Empty.Insert("")).Message);
    }

    [Fact]
    public void Siblings_and_recent_values_are_equal_by_content()
    {
        Siblings<int> one = 1;
        Assert.True(one == new Siblings<int>(1) && one != 2);
        Assert.True(Recent<int>.Empty.Push(1).Push(2) == Recent<int>.Empty.Push(1).Push(2));
        Assert.True(Recent<int>.Empty.Push(1).Push(2) != Recent<int>.Empty.Push(2).Push(1));
    }

    [Fact]
    public void Collections_print_their_first_items()
    {
        Assert.Equal("[Artist { Id = 1, Name = one }]", Artists.Delete(2).ToString());
        Assert.Equal("[1.5]", new Siblings<double>(1.5).ToString());
        Assert.EndsWith("18, 19, and 5 more]", Enumerable.Range(0, 25).Aggregate(Recent<int>.Empty, (recent, i) => recent.Push(i)).ToString());
    }

    [Fact]
    public void MergeByKey_merges_shared_keys_and_keeps_the_rest()
    {
        var empty = ImmutableDictionary<int, string>.Empty;
        var merged = empty.Add(1, "a").Add(2, "b").MergeByKey(empty.Add(2, "c").Add(3, "d"), (mine, theirs) => mine + theirs);
        Assert.Equal(empty.Add(1, "a").Add(2, "bc").Add(3, "d"), merged);
    }
}
