namespace Joinery.Tests;

/// <summary>Delete-wins parents under update-wins keys, so only the keys can keep a parent.</summary>
[Replicated]
public partial record Music(Table<int, Artist> Artists, Table<int, Album> Albums, Table<int, Track> Tracks, Table<int, Contract> Contracts)
{
    /// <summary>Artists 1 and 2, and album 1 by artist 1.</summary>
    public static Music Initial => new(
        Table<int, Artist>.Empty.Insert(new(1, "one")).Insert(new(2, "two")),
        Table<int, Album>.Empty.Insert(new(1, 1)),
        Table<int, Track>.Empty,
        Table<int, Contract>.Empty);
}

[ReplicatedRow(DeleteConflict.DeleteWins)]
public partial record Artist([PrimaryKey] int Id, [Lww] string Name);

[ReplicatedRow]
public partial record Album([PrimaryKey] int Id, [ForeignKey<Artist>(Cascade = true)] int Artist);

[ReplicatedRow]
public partial record Track([PrimaryKey] int Id, [ForeignKey<Album>(Cascade = true)] int Album);

[ReplicatedRow]
public partial record Contract([PrimaryKey] int Id, [ForeignKey<Artist>] int Artist);
