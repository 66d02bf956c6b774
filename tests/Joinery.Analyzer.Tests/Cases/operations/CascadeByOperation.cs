// expect: proved
// Operations over foreign keys, with a rule across the tables that only rises.
using Joinery;

namespace Cases.CascadeByOperation;

[ReplicatedRow]
public partial record Artist([PrimaryKey] string Name);

[ReplicatedRow]
public partial record Album([PrimaryKey] string Title, [ForeignKey<Artist>(Cascade = true)] string Artist, [Additive] long Likes)
{
    [Invariant] public bool NotNegative => Likes >= 0;
}

[Replicated]
public partial record Catalog(Table<string, Artist> Artists, Table<string, Album> Albums)
{
    [Operation] public Catalog Sign(string name) => this with { Artists = Artists.Insert(new(name)) };

    [Operation] public Catalog Drop(string name) => this with { Artists = Artists.Delete(name) };

    [Operation] public Catalog Release(string title, string artist) => this with { Albums = Albums.Insert(new(title, artist, 0)) };

    [Operation] public Catalog Like(string title) => this with { Albums = Albums.Update(title, album => album with { Likes = checked(album.Likes + 1) }) };
}
