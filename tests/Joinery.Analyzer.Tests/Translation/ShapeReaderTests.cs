using Joinery.Prover.Values;

namespace Joinery.Analyzer.Tests.Translation;

public class ShapeReaderTests
{
    [Theory]
    [InlineData("public record R(int A, string B, string? C, long? D);", "R(A: int, B: string, C: string?, D: Optional<long>)")]
    [InlineData("public record R(Address A, Address? B); public record Address(Guid Id);", "R(A: Address(Id: Guid), B: Optional<Address(Id: Guid)>)")]
    [InlineData("#nullable disable\npublic record R(Plain A, string B, ImmutableList<Plain> C, Plain? D); public record Plain;", "R(A: Plain(), B: string, C: List<Plain()>, D: Optional<Plain()>)")]
    [InlineData("#nullable disable\n[Replicated] public record R(Mark A, ImmutableHashSet<int> B, Siblings<int> C); [Lattice] public record Mark;", "R(A: Mark(), B: Set<int>, C: Siblings<int>)")]
    [InlineData("public record R(int B, [NotReplicated] object Local) { public int Sum => B; public int C { get; init; } private readonly bool d; static int E; }", "R(B: int, C: int, d: bool)")]
    [InlineData("public record R((int X, bool) A, ImmutableDictionary<string, DateOnly?> B, Recent<decimal> C);", "R(A: (X: int, Item2: bool), B: Map<string, Optional<DateOnly>>, C: Recent<decimal>)")]
    [InlineData("public record R(int B) : Base(B); public record Base(int A);", "R(A: int, B: int)")]
    [InlineData("public record R(double A, Node B, Uri C); public record Node(ImmutableList<Node> Next);", "R(A: opaque, B: opaque, C: opaque)")]
    [InlineData("public record R(Grow<int> A, Box<Box<int>> B); public record Grow<T>(Grow<Grow<T>> Next); public record Box<T>(T Item);", "R(A: opaque, B: Box(Item: Box(Item: int)))")]
    [InlineData("public record R(Own A); public record Own(int X) { public virtual bool Equals(Own? other) => true; }", "R(A: opaque)")]
    [InlineData("public record R(ImmutableHashSet<ImmutableArray<int>> A, Missing B);", "R(A: Set<opaque>, B: opaque)")]
    [InlineData("public record R(Table<(int, bool), Row> A); public record Row(int X, [PrimaryKey] int Y, [property: PrimaryKey] bool Z);", "R(A: Table<(Y: int, Z: bool), Row(X: int, Y: int, Z: bool)> at 1 2)")]
    [InlineData("public record R(Table<(int, bool), Row> A); public record Row([PrimaryKey] int Y, [PrimaryKey] bool Z) { public int Y { get; init; } = Y; }", "R(A: Table<(Y: int, Z: bool), Row(Z: bool, Y: int)> at 1 0)")]
    [InlineData("public record R(int A, [field: NotReplicated] int B);", "R(A: int)")]
    [InlineData("public record R(Table<int, Row> A); public record Row(int X);", "R(A: opaque)")]
    public void A_type_has_its_shape(string source, string expected)
    {
        var code = new TestCompilation([source]);

        Assert.Equal(expected, Describe(code.Shapes.OfPresent(code.Compilation.GetTypeByMetadataName("R")!)));
    }

    private static string Describe(Shape shape) => shape switch
    {
        ScalarShape { Kind: ScalarKind.Opaque } => "opaque",
        ScalarShape scalar => scalar.Name + (scalar.ExpectsNull ? "?" : ""),
        RecordShape record => $"{record.Name}({string.Join(", ", record.Fields.Select(field => $"{field.Name}: {Describe(field.Shape)}"))})",
        OptionalShape optional => $"Optional<{Describe(optional.Inner)}>",
        SetShape set => $"Set<{Describe(set.Element)}>",
        ListShape list => $"List<{Describe(list.Element)}>",
        SiblingsShape siblings => $"Siblings<{Describe(siblings.Element)}>",
        RecentShape recent => $"Recent<{Describe(recent.Element)}>",
        MapShape map => $"Map<{Describe(map.Key)}, {Describe(map.Item)}>",
        TableShape table => $"Table<{Describe(table.Key)}, {Describe(table.Row)}> at {string.Join(' ', table.KeyFields)}",
        _ => throw new ArgumentException(shape.ToString(), nameof(shape)),
    };
}
