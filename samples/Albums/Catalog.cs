using Joinery;

namespace Albums;

[ReplicatedRow]
public partial record Artist([PrimaryKey] string Name, [Lww] string Country);

[ReplicatedRow]
public partial record Album(
    [PrimaryKey] string Title,
    [Lww] int Year,
    [MultiValue] Siblings<string> Genre,
    [Additive] long Likes,
    [ForeignKey<Artist>(DeleteConflict.UpdateWins, Cascade = true)] string Artist)
{
    [Invariant] public bool Recorded => Year >= 1877;
}

[Replicated]
public partial record Catalog(Table<string, Artist> Artists, Table<string, Album> Albums);
