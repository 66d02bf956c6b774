using Joinery.Analyzer.Tests.Harness;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Tests.Editing;

/// <summary>Each edit leaves the model's own file alone, and makes its proof false.</summary>
public class StaleVerdictTests
{
    private const string Max = "Math.Max(a, b)";

    [Theory]
    [InlineData("body", "Rules.Pick(X, other.X)", $"static class Rules {{ public static int Pick(int a, int b) => Inner(a, b); static int Inner(int a, int b) => {Max}; }}", Max, "a")]
    [InlineData("constant", "Rules.Safe ? Best : X", "static class Rules { public const bool Safe = Deep.Level > 0; } static class Deep { public const int Level = 1; }", "= 1", "= 0")]
    [InlineData("static", "Rules.Safe ? Best : X", "static class Rules { public static readonly bool Safe = true; }", "true", "false")]
    [InlineData("static constructor", "Rules.Safe ? Best : X", "static class Rules { public static readonly bool Safe = true; /**/ }", "/**/", "static Rules() { Safe = false; }")]
    [InlineData("other initializer", "Rules.Safe ? Best : X", "static class Rules { public static readonly bool Safe = true; static readonly bool Other = false; }", "= false", "= Safe = false")]
    [InlineData("order", "Rules.B ? Best : X", "static class Rules { public static readonly bool A = true; public static readonly bool B = A; }", "A = true; public static readonly bool B = A", "B = A; public static readonly bool A = true")]
    [InlineData("enum", "(int)Level.High == 1 ? Best : X", "enum Level { Low, High }", "Low,", "Low, Middle,")]
    [InlineData("enum's names", "Enum.IsDefined((Level)1) ? Best : X", "enum Level { Low, High }", ", High", "")]
    [InlineData("overload", "(int)Rules.Pick(X, other.X)", $"static class Rules {{ public static long Pick(long a, long b) => {Max}; /**/ }}", "/**/", "public static long Pick(int a, int b) => a;")]
    [InlineData("extension", "X.Pick(other.X)", $"static class Rules {{ public static int Pick(this int a, long b) => Math.Max(a, (int)b); }} /**/", "/**/", "static class More { public static int Pick(this int a, int b) => a; }")]
    [InlineData("using", "Pick(X, other.X)", $"global using static Good; static class Good {{ public static int Pick(int a, int b) => {Max}; }} static class Bad {{ public static int Pick(int a, int b) => a; }}", "static Good", "static Bad")]
    [InlineData("alias", "Math.Max((Number)X, (Number)other.X)", "global using Number = int;", "= int", "= byte")]
    [InlineData("hiding type", "Best", "/**/", "/**/", "static class Math { public static int Max(int a, int b) => a; }")]
    [InlineData("default argument", "Rules.Pick(X, other.X)", $"static class Rules {{ public static int Pick(int a, int b, bool safe = true) => safe ? {Max} : a; }}", "true", "false")]
    [InlineData("derived type", "new Picker().Pick(X, other.X)", $"sealed record Picker : Base {{ public override int Pick(int a, int b) => {Max}; }} abstract record Base {{ public abstract int Pick(int a, int b); }}", "sealed record Picker", "record Other : Picker { public override int Pick(int a, int b) => a; } record Picker")]
    [InlineData("interface", "Rules.Pick(new Picker(), X, other.X)", $"interface IPick {{ int Pick(int a, int b); }} struct Picker : IPick {{ public int Pick(int a, int b) => {Max}; /**/ }} static class Rules {{ public static int Pick<T>(T by, int a, int b) where T : IPick => by.Pick(a, b); }}", "/**/", "int IPick.Pick(int a, int b) => a;")]
    [InlineData("equality", "new Box(X) == new Box(other.X) ? X : Best", "sealed record Box(int V) { /**/ }", "/**/", "public bool Equals(Box? other) => true; public override int GetHashCode() => 0;")]
    [InlineData("member's default", "new Box().Safe ? Best : X", "record Box { public bool Safe { get; init; } = true; }", "true", "false")]
    [InlineData("base constructor", "new Box().Safe ? Best : X", "record Box : Base; record Base { public Base() { Safe = true; } public bool Safe { get; } }", "true", "false")]
    [InlineData("operator", "(new Box(X) | new Box(other.X)).V", "record Box(int V) { public static Box operator |(Box a, Box b) => a.V < b.V ? b : a; }", "? b : a", "? a : a")]
    [InlineData("another part", "Best", "partial record Mark { /**/ }", "/**/", "public bool IsAtMost(Mark other) => true;")]
    [InlineData("directive", "Rules.Safe ? Best : X", "#define SAFE\nstatic class Rules { public static bool Safe =>\n#if SAFE\ntrue\n#else\nfalse\n#endif\n; }", "#define", "#undef")]
    public void An_edit_elsewhere_is_noticed(string kind, string merged, string other, string before, string after)
    {
        var project = Merging(merged, other);

        AssertNoticed(project, () => project["Other.cs"] = other.Replace(before, after), kind);
    }

    [Fact]
    public void A_new_symbol_is_noticed()
    {
        var project = Merging("\n#if FAST\nX\n#else\nBest\n#endif\n");

        AssertNoticed(project, () => project.Language = project.Language.WithPreprocessorSymbols("FAST"));
    }

    [Fact]
    public void The_checked_option_is_noticed()
    {
        var project = Merging("Rules.Same(Best)", "static class Rules { public static int Same(int x) { x += 1; x -= 1; return x; } }");

        AssertNoticed(project, () => project.Options = project.Options.WithOverflowChecks(true));
    }

    [Fact]
    public void A_member_that_may_now_be_null_is_noticed()
    {
        var project = new LiveProject { ["Model.cs"] = "[Lattice] partial record Mark(Box B) { public Mark Merge(Mark other) => B.Part.V < other.B.Part.V ? other : this; }" };
        project["Other.cs"] = "record Box(Part Part); record Part(int V);";

        AssertNoticed(project, () => project.Replace("Part Part", "Part? Part"));
    }

    [Theory]
    [InlineData(false, "= true", "= false")]
    [InlineData(true, "= true", "= false")]
    [InlineData(false, ", High", "")]
    [InlineData(true, ", High", "")]
    public void A_changed_reference_is_noticed(bool isCompiled, string before, string after)
    {
        var library = new LiveProject("Library") { ["Rules.cs"] = "public static class Rules { public const bool Safe = true; } public enum Level { Low, High }" };
        var project = Merging("Rules.Safe && Enum.IsDefined((Level)1) ? Best : X");
        project.References.Add(Reference());

        AssertNoticed(project, () =>
        {
            library.Replace(before, after);
            project.References[0] = Reference();
        });

        MetadataReference Reference() => library.Reference(isCompiled ? Linking.Package : Linking.Editor);
    }

    [Fact]
    public void Code_from_another_generator_is_noticed()
    {
        var (project, generator) = (Merging("Rules.Safe ? Best : X"), new AddingGenerator { Source = "static class Rules { public static bool Safe => true; }" });
        project.AddGenerator(generator);

        AssertNoticed(project, () => generator.Source = generator.Source.Replace("true", "false"));
    }

    [Fact]
    public void A_policy_behind_an_alias_is_noticed_through_the_generated_code()
    {
        var project = new LiveProject { ["Model.cs"] = "[Replicated] partial record Range([MaxWins] int Low, [Top] int High) { [Invariant] bool InOrder => Low <= High; }" };
        project["Other.cs"] = "global using TopAttribute = Joinery.MaxWinsAttribute;";

        AssertNoticed(project, () => project.Replace("Joinery.MaxWins", "Joinery.MinWins"));
    }

    private static LiveProject Merging(string merged, string other = "") => new()
    {
        ["Model.cs"] = $"[Lattice] partial record Mark(int X) {{ public Mark Merge(Mark other) {{ var Best = Math.Max(X, other.X); return new({merged}); }} }}",
        ["Other.cs"] = other,
    };

    private static void AssertNoticed(LiveProject project, Action edit, string kind = "")
    {
        Assert.Equal("JOIN400", Assert.Single(project.Prove("Model.cs")).Id);
        Assert.True(project.Cache.Count == 1, $"Nothing was cached {kind}");

        edit();

        Assert.Matches("^JOIN[123]0[0-9]( JOIN[123]0[0-9])*$", string.Join(' ', project.Prove("Model.cs").Select(found => found.Id)));
    }
}
