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
            [Window(3)] Recent<string> Notes,
            [ForeignKey<Artist>(DeleteConflict.UpdateWins, Cascade = true)] Id? Artist)
        {
            [NotReplicated] public bool Open { get; init; }
            [Invariant] public bool Ordered => From <= To;
        }

        public partial class Shop
        {
            [Replicated] public partial record struct Till([Additive] decimal Cash);
        }

        [Replicated]
        public partial record Catalog(Table<Id, Artist> Artists, Table<string, Album> Albums, Shop.Till Till);
        """;
}
