using Joinery.Generator.Tests.Support;

namespace Joinery.Generator.Tests;

/// <summary>Other replicas build a value again from its parts. Proofs take it that they get the value that was committed.</summary>
public class RebuildingTests
{
    private const string Library = """
        public record Price(long Cents) { public long Cents { get; init; } = Cents * 100; }
        public record Mail(string Text) { public string Text { get; init; } = Text.Contains('@') ? Text : throw new ArgumentException("No at sign."); }
        public record Moment(DateTimeOffset At) { public DateTimeOffset At { get; init; } = At.ToUniversalTime(); }
        public record Secret(int Shown) { private int Hidden { get; init; } public Secret Hiding(int hidden) => this with { Hidden = hidden }; }
        """;

    private const string Own = """
        record struct Ratio(int Above, int Below) { public int Whole { get; init; } = Above / Below; }
        record Checked { protected Checked(int x) => ArgumentOutOfRangeException.ThrowIfNegative(x); }
        record Derived(int X) : Checked(X);
        [Lattice] partial record Mark(int X) { public int Share { get; init; } = 100 / (5 - X); Mark Merge(Mark other) => X < other.X ? other : this; }
        """;

    [Theory]
    [InlineData("[Lww] Price", "new(0)", "new(0)", "new(3)")]
    [InlineData("[Lww] Mail", "new(\"a@b\")", "new(\"c@d\")", "r.Value with { Text = \"c\" }")]
    [InlineData("[Lww] Moment", "new(default)", "new(DateTimeOffset.UnixEpoch)", "r.Value with { At = r.Value.At.ToOffset(TimeSpan.FromHours(1)) }")]
    [InlineData("[AddWins] ImmutableHashSet<Secret>", "[]", "[new(1)]", "[new Secret(2).Hiding(3)]")]
    [InlineData("[Lww] Ratio", "new(1, 1)", "new(4, 2) { Whole = 7 }", "r.Value with { Below = 0 }")]
    [InlineData("[MultiValue] Siblings<Ratio>", "new(new(1, 1))", "new(new(4, 2))", "new(default)")]
    [InlineData("[Lww] Derived", "new(1)", "new(2)", "r.Value with { X = -1 }")]
    [InlineData("Mark", "new(1)", "new(2)", "r.Value with { X = 5 }")]
    public void A_value_that_would_not_arrive_as_it_is_is_refused(string member, string initial, string good, string bad)
    {
        var script = $$"""
            {{Own}}
            [Replicated] partial record R({{member}} Value);
            public static class Script
            {
                public static object Run()
                {
                    var here = new R.Replica(new({{initial}}));
                    here.Update(r => r with { Value = {{good}} });
                    var there = new R.Replica(R.ReplicaState.FromBytes(here.State.ToBytes()));
                    try { here.Update(r => r with { Value = {{bad}} }); }
                    catch (UpdateRefusedException refusal) { return refusal.Member; }
                    there.Apply(here.ChangesSince(there.Version));
                    return $"{here.Value} arrives as {there.Value}";
                }
            }
            """;

        Assert.Equal("R.Value", Build.Of(script, Compiled.Reference).AssertClean().RunBeside(Compiled.Image));
    }

    private static class Compiled
    {
        public static readonly byte[] Image = Build.Image(Build.Compile(Library).WithAssemblyName("Library"));

        public static readonly Microsoft.CodeAnalysis.MetadataReference Reference = Microsoft.CodeAnalysis.MetadataReference.CreateFromImage(Image);
    }
}
