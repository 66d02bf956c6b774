using Joinery.Generator.Tests.Support;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator.Tests;

/// <summary>Declarations that come from other assemblies and other generators.</summary>
public class OtherSourceTests
{
    private static readonly MetadataReference Library = Build.Library("""
        public readonly record struct Id(Guid Value);
        public sealed record Address(string Street, int Floor) { public string Line => Street; public int? Door { get; init; } }
        public record Box<T>(T Item);
        public record Mutable { public int X { get; set; } }
        public record Clamped { public int X { get; init => field = Math.Max(0, value); } }
        public record struct Hidden(int X) { private int _y = X; public int Y => _y; }
        public sealed record Loose(int X) { public bool Equals(Loose? other) => true; public override int GetHashCode() => 0; }
        public record Copied(int X) { protected Copied(Copied other) { } }
        public readonly struct NoRecord { public int X { get; } }
        [Replicated] public partial record Shared([Lww] int X);
        [ReplicatedRow] public partial record Row([PrimaryKey] int Id);
        [Lattice] public partial record Mark(int X) { public Mark Merge(Mark other) => this; }
        """);

    [Fact]
    public void Records_from_another_assembly_are_compared_by_their_stored_members()
    {
        var build = Build.Of("[Replicated] partial record R([PrimaryKey] Id Id, [Lww] Box<Address?> Home);", Library).AssertClean();

        Assert.All(["a.Value", "a.Item", "a.Street", "a.Floor", "a.Door"], member => Assert.Contains(member, build.GeneratedText));
        Assert.DoesNotContain("a.Line", build.GeneratedText);
    }

    [Theory]
    [InlineData("JOIN010", "[Lww] Mutable")]
    [InlineData("JOIN010", "[Lww] Clamped")]
    [InlineData("JOIN010", "[Lww] Hidden")]
    [InlineData("JOIN010", "[Lww] Loose")]
    [InlineData("JOIN010", "[Lww] Copied")]
    [InlineData("JOIN010", "[Lww] NoRecord")]
    public void What_cannot_be_trusted_in_another_assembly_is_refused(string id, string member)
    {
        var build = Build.Of($"[Replicated] partial record R({member} X);", Library);

        Assert.Equal(id, Assert.Single(build.Mistakes).Id);
    }

    [Fact]
    public void Marked_types_from_another_assembly_can_be_held() =>
        Assert.Contains("global::Row.ReplicaMembers", Build.Of("[Replicated] partial record R(Table<int, Row> Rows, Shared Shared, Mark Mark);", Library).AssertClean().GeneratedText);

    [Theory]
    [InlineData("record V(int X);", "")]
    [InlineData("struct V { }", "")]
    [InlineData("partial record V { public int X { get; init; } }", "partial record V;")]
    [InlineData("partial record R { public int X { get; init; } }", "record V;")]
    public async Task State_from_another_generator_is_refused(string generated, string written)
    {
        var build = new Build(Build.Compile(written + "[Replicated] partial record R([Lww] V V); [Replicated] partial record Top(R R);"), new Adding(generated));

        Assert.Empty(build.Mistakes);
        Assert.Equal("JOIN037", Assert.Single(await build.AnalyzeAsync()).Id);
        Assert.False(build.IsWellFormed("Top"));
    }

    [Fact]
    public async Task Methods_from_another_generator_are_fine()
    {
        var build = new Build(Build.Compile("[Replicated] partial record R([Lww] int X);"), new Adding("partial record R { int Twice() => 2 * X; }"));

        Assert.Empty(await build.AnalyzeAsync());
        Assert.True(build.IsWellFormed("R"));
    }
}
