// expect: JOIN201
// A foreign key keeps the parent, but not a rule about its members.
using Joinery;

namespace Cases.ChildAfterParent;

[ReplicatedRow]
public partial record Artist([PrimaryKey] string Name, [Lww] int Born);

[ReplicatedRow]
public partial record Album([PrimaryKey] string Title, [Lww] int Year, [ForeignKey<Artist>] string Artist);

[Replicated]
public partial record Catalog(Table<string, Artist> Artists, Table<string, Album> Albums)
{
    [Invariant] public bool AfterBirth => Albums.All(album => album.Year > Artists[album.Artist].Born);
}
