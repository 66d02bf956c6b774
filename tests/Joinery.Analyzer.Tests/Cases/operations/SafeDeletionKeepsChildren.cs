// expect: proved
// The key would cascade, but a safe deletion takes only rows that nothing else names. So no track is ever deleted.
using System.Collections.Immutable;
using Joinery;

namespace Cases.SafeDeletionKeepsChildren;

[ReplicatedRow(SafeDelete = true)]
public partial record Album([PrimaryKey] int Id);

[ReplicatedRow]
public partial record Track([PrimaryKey] int Id, [ForeignKey<Album>(Cascade = true)] int Album);

[Replicated]
public partial record Catalog(Table<int, Album> Albums, Table<int, Track> Tracks, [GrowOnly] ImmutableHashSet<int> Played)
{
    [Invariant] public bool PlayedAreThere => Played.All(id => Tracks.ContainsKey(id));

    [Operation] public Catalog Add(int id, int album) => this with { Tracks = Tracks.Insert(new(id, album)) };

    [Operation] public Catalog Play(int id) => this with { Played = Played.Add(id) };
}
