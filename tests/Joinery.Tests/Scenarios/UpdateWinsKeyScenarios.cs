namespace Joinery.Tests;

public class UpdateWinsKeyScenarios
{
    private readonly Music.Replica _a = new(Music.Initial);
    private readonly Music.Replica _b = new(Music.Initial);

    [Fact]
    public void F1_A_new_child_keeps_its_parent_but_not_its_deleted_siblings()
    {
        _a.Update(m => m with { Artists = m.Artists.Delete(1) });
        _b.Update(m => m with { Albums = m.Albums.Insert(new(2, 1)) });
        AssertRows(Replicas.Sync(_a, _b), artists: [1, 2], albums: [2]);
    }

    [Fact]
    public void F2_Updating_the_parent_does_not_undo_the_childs_hold_on_it()
    {
        _a.Update(m => m with { Albums = m.Albums.Insert(new(2, 2)) });
        _a.Update(m => m with { Artists = m.Artists.Update(2, a => a with { Name = "new" }) });
        _b.Update(m => m with { Artists = m.Artists.Delete(2) });
        AssertRows(Replicas.Sync(_a, _b), artists: [1, 2], albums: [1, 2]);
        Assert.Equal("new", _b.Value.Artists[2].Name);
    }

    [Fact]
    public void F3_A_new_child_keeps_all_its_ancestors()
    {
        _a.Update(m => m with { Artists = m.Artists.Delete(1) });
        _b.Update(m => m with { Tracks = m.Tracks.Insert(new(1, 1)) });
        AssertRows(Replicas.Sync(_a, _b), artists: [1, 2], albums: [1], tracks: [1]);
    }

    [Fact]
    public void F5_A_kept_parent_outlives_the_child_that_kept_it()
    {
        F1_A_new_child_keeps_its_parent_but_not_its_deleted_siblings();
        _a.Update(m => m with { Albums = m.Albums.Delete(2) });
        AssertRows(Replicas.Sync(_a, _b), artists: [1, 2], albums: []);
    }

    [Fact]
    public void F5_A_kept_grandparent_outlives_the_rows_that_kept_it()
    {
        F3_A_new_child_keeps_all_its_ancestors();
        _a.Update(m => m with { Albums = m.Albums.Delete(1) });
        AssertRows(Replicas.Sync(_a, _b), artists: [1, 2], albums: []);
    }

    [Fact]
    public void F6_The_cascade_takes_a_child_moved_in_the_same_commit()
    {
        _a.Update(m => m with { Albums = m.Albums.Update(1, a => a with { Artist = 2 }), Artists = m.Artists.Delete(2) });
        AssertRows(Replicas.Sync(_a, _b), artists: [1], albums: []);
    }

    [Fact]
    public void F6_Without_cascade_that_commit_is_refused()
    {
        _a.Update(m => m with { Contracts = m.Contracts.Insert(new(1, 1)) });
        var before = _a.State;
        var refusal = Assert.Throws<UpdateRefusedException>(() =>
            _a.Update(m => m with { Contracts = m.Contracts.Update(1, c => c with { Artist = 2 }), Artists = m.Artists.Delete(2) }));
        Assert.Equal(("ForeignKey", "Contract.Artist"), (refusal.Rule, refusal.Member));
        Assert.Contains("Artist 2 cannot be deleted while Contract 1 refers to it", refusal.Message);
        Assert.Same(before, _a.State);
    }

    [Fact]
    public void F7_A_commit_may_insert_a_child_before_its_parent()
    {
        _a.Update(m => (m with { Albums = m.Albums.Insert(new(2, 3)) }) with { Artists = m.Artists.Insert(new(3, "three")) });
        AssertRows(Replicas.Sync(_a, _b), artists: [1, 2, 3], albums: [1, 2]);
    }

    [Fact]
    public void F10_A_revived_row_keeps_the_parent_that_it_was_moved_to()
    {
        _a.Update(m => m with { Albums = m.Albums.Update(1, a => a with { Artist = 2 }) });
        _a.Update(m => m with { Artists = m.Artists.Delete(2) });
        _b.Update(m => m with { Tracks = m.Tracks.Insert(new(1, 1)) });
        AssertRows(Replicas.Sync(_a, _b), artists: [1, 2], albums: [1], tracks: [1]);
        Assert.Equal(2, _b.Value.Albums[1].Artist);
    }

    private static void AssertRows(Music music, int[] artists, int[] albums, int[]? tracks = null)
    {
        Assert.Equal(artists, music.Artists.Keys);
        Assert.Equal(albums, music.Albums.Keys);
        Assert.Equal(tracks ?? [], music.Tracks.Keys);
    }
}
