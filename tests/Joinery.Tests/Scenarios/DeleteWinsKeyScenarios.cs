namespace Joinery.Tests;

public class DeleteWinsKeyScenarios
{
    private readonly Library.Replica _a = new(Library.Initial);
    private readonly Library.Replica _b = new(Library.Initial);

    [Fact]
    public void F1_A_new_child_goes_with_its_deleted_parent()
    {
        _a.Update(l => l with { Authors = l.Authors.Delete("Ann") });
        _b.Update(l => l with { Books = l.Books.Insert(new(2, "Ann")) });
        Assert.Equal((0, 0, 0), Counts(Replicas.Sync(_a, _b)));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void F4_A_child_does_not_pass_to_a_new_parent_with_the_same_key(bool inOneCommit)
    {
        if (!inOneCommit)
        {
            _a.Update(l => l with { Authors = l.Authors.Delete("Ann") });
        }

        _a.Update(l => l with { Authors = l.Authors.Delete("Ann").Insert(new("Ann", "new")) });
        _b.Update(l => l with { Books = l.Books.Insert(new(2, "Ann")) });
        Assert.Equal((1, 0, 0), Counts(Replicas.Sync(_a, _b)));
        Assert.Equal("new", _b.Value.Authors["Ann"].Note);
    }

    [Fact]
    public void F9_A_delete_wins_key_beats_a_revival()
    {
        _a.Update(l => l with { Authors = l.Authors.Delete("Ann") });
        _b.Update(l => l with { Pages = l.Pages.Insert(new(1, 1)) });
        Assert.Equal((0, 0, 0), Counts(Replicas.Sync(_a, _b)));
    }

    [Fact]
    public void F9_Inserting_the_keys_again_does_not_bring_back_hidden_descendants()
    {
        F9_A_delete_wins_key_beats_a_revival();
        _a.Update(l => l with { Authors = l.Authors.Insert(new("Ann", "new")), Books = l.Books.Insert(new(1, "Ann")) });
        Assert.Equal((1, 1, 0), Counts(Replicas.Sync(_a, _b)));
    }

    private static (int, int, int) Counts(Library library) => (library.Authors.Count, library.Books.Count, library.Pages.Count);
}
