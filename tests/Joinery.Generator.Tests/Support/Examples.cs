namespace Joinery.Generator.Tests.Support;

internal static class Examples
{
    /// <summary>A valid file that uses each kind of declaration.</summary>
    public const string Everything = """
        namespace Music;

        public readonly record struct Id(Guid Value);
        public sealed record Place(string City, ImmutableArray<(int, string?)> Doors);

        [Lattice]
        public partial record Mark(int Value)
        {
            public Mark Merge(Mark other) => new(Math.Max(Value, other.Value));
            public bool IsAtMost(Mark other) => Value <= other.Value;
            [Compatible] bool Any(Mark other) => true;
        }

        [ReplicatedRow(DeleteConflict.DeleteWins)]
        public partial record Artist([PrimaryKey] Id Id, [Lww] Place? Home, Mark Fame);

        [ReplicatedRow]
        public partial record Album(
            [PrimaryKey] string Title,
            [Fww(Group = "g")] int From,
            [Fww(Group = "g")] int To,
            [Lww, Unique] string? Code,
            [Escrow(Min = 0, Max = 99)] int Stock,
            [Window(3)] Recent<string> Notes,
            [ForeignKey<Artist>(DeleteConflict.UpdateWins, Cascade = true)] Id? Artist)
        {
            [NotReplicated] public bool Open { get; init; }
            [Invariant] public bool Ordered => From <= To;
        }

        public partial class Shop
        {
            [Replicated] public partial record struct Till([Additive] decimal Cash, [Coordinated] string Clerk);
        }

        [Replicated]
        public partial record Catalog(Table<Id, Artist> Artists, Table<string, Album> Albums, Shop.Till Till)
        {
            [Operation] public Catalog Sign(Id id, Place? home = null) => this with { Artists = Artists.Insert(new(id, home, new(0))) };

            [Operation, SharedLock("a", Mode = "m"), RangeLock("b", nameof(from), "to", Per = "id")]
            internal Catalog Book(Id id, int from, int to, params ImmutableArray<string> notes) => this;
        }
        """;
}
