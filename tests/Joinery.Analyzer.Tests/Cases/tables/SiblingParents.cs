// expect: proved
// Concurrent moves leave an album with several artists, and each of them is there.
using Joinery;

namespace Cases.SiblingParents;

[ReplicatedRow(DeleteConflict.DeleteWins)]
public partial record Artist([PrimaryKey] string Name);

[ReplicatedRow]
public partial record Album([PrimaryKey] int Id, [MultiValue, ForeignKey<Artist>(Cascade = true)] Siblings<string> Artist);

[Replicated]
public partial record Catalog(Table<string, Artist> Artists, Table<int, Album> Albums)
{
    [Invariant] public bool EveryArtistIsThere => Albums.All(album => album.Artist.All(name => Artists.ContainsKey(name)));
}
