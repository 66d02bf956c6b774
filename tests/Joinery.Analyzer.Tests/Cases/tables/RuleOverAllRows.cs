// expect: proved
// A rule about one row, written on the table.
using Joinery;

namespace Cases.RuleOverAllRows;

[ReplicatedRow]
public partial record Album([PrimaryKey] string Title, [Lww] int Year, [MaxWins] int Sold, [MaxWins] int Pressed);

[Replicated]
public partial record Catalog(Table<string, Album> Albums)
{
    [Invariant] public bool Recorded => !Albums.Any(album => album.Year < 1877);
    [Invariant] public bool NotOversold => Albums.Where(album => album.Title != "Demo").All(album => album.Sold <= album.Pressed);
}
