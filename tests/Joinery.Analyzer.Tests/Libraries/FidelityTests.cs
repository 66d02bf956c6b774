using System.Collections.Immutable;
using Joinery.Analyzer.Tests.Harness;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Joinery.Analyzer.Tests.Libraries;

/// <summary>Exported code means what its library compiled, whatever the project that reads it is like.</summary>
public class FidelityTests
{
    // Proved exactly if Rules.Safe(x) is true, and does not throw, for every x.
    private const string Asking = "[Lattice] partial record Model(int X) { public Model Merge(Model other) => Rules.Safe(X) && X < other.X ? other : this; }";

    [Theory]
    [InlineData(true, "JOIN400")]
    [InlineData(false, "JOIN101")]
    public void The_librarys_symbols_count(bool inLibrary, string id)
    {
        var library = Helper("=>\n#if SAFE\ntrue\n#else\nfalse\n#endif\n;");
        library.Language = library.Language.WithPreprocessorSymbols(inLibrary ? "SAFE" : "OTHER");
        var app = Projects.App(Asking, Linking.Project, library);
        app.Language = app.Language.WithPreprocessorSymbols(inLibrary ? "OTHER" : "SAFE");

        Assert.StartsWith(id, app.Verdict(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("=> x + 1 != x;")]
    [InlineData("{ x += 1; return true; }")]
    public void The_librarys_checked_option_counts(string body)
    {
        foreach (var inLibrary in new[] { true, false })
        {
            var library = Helper(body);
            library.Options = library.Options.WithOverflowChecks(inLibrary);
            var app = Projects.App(Asking, Linking.Project, library);
            app.Options = app.Options.WithOverflowChecks(!inLibrary);

            Assert.StartsWith(inLibrary ? "JOIN10" : "JOIN400", app.Verdict(), StringComparison.Ordinal);
        }
    }

    [Fact]
    public void The_librarys_language_version_counts()
    {
        // From C# 14 on, 'field' in an accessor is the property's own field.
        var library = Helper("=> Level == 1; const int field = 1; static int Level { get { return field; } }");
        library.Language = library.Language.WithLanguageVersion(LanguageVersion.CSharp13);

        Assert.StartsWith("JOIN400", Projects.VerdictEverywhere(Asking, library), StringComparison.Ordinal);
    }

    [Fact]
    public void The_librarys_usings_and_names_count()
    {
        var library = Helper("=> Check(x) && x.Holds() && (Number)300 == 300 && Local.Yes;", """
            file static class Local { public static bool Yes => true; }
            namespace Inner { static class Checks { internal static bool Check(int x) => true; internal static bool Holds(this long x) => true; internal static bool Holds(this int x, int more = 0) => true; } }
            """);
        library["Global.cs"] = "global using Number = int; global using static Inner.Checks; file static class Local { public static bool Yes => false; }";
        var rival = "global using Number = byte; global using static Rivals; static class Rivals { public static bool Check(int x) => false; public static bool Holds(this int x) => false; }";

        Assert.StartsWith("JOIN400", Projects.VerdictEverywhere(rival + Asking, library), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "JOIN400")]
    [InlineData("?", "JOIN10")]
    public void The_librarys_nullability_counts(string mark, string id)
    {
        var library = Projects.Library($"#nullable enable\n[Exported] public record Box(Part{mark} Part);\n#nullable disable\npublic record Part(int V);");
        library.Options = library.Options.WithNullableContextOptions(NullableContextOptions.Disable);
        var app = Projects.App("[Lattice] partial record Model(Box B) { public Model Merge(Model other) => B.Part!.V < other.B.Part!.V ? other : this; }", Linking.Project, library);

        Assert.StartsWith(id, app.Verdict(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Linking.Editor)]
    [InlineData(Linking.Project)]
    [InlineData(Linking.Package)]
    public void A_chain_of_libraries_is_followed_through_internals(Linking linking)
    {
        ImmutableArray<byte> key = [.. typeof(ImmutableArray).Assembly.GetName().GetPublicKey()];
        var core = Projects.Library(
            $$"""
            [assembly: System.Runtime.CompilerServices.InternalsVisibleTo("Domain, PublicKey={{Convert.ToHexString([.. key])}}")]
            [Lattice] public partial record Peak(int X) { public Peak Merge(Peak other) => X < other.X ? other : this; }
            static class Limits { [Exported] internal static bool Low(Peak peak) => peak.X < 9; }
            public enum Soil { Rock, Sand }
            """,
            "Core");
        var library = Projects.Library("[Replicated] public partial record Hill(Peak Peak, [Lww] int Base, [Lww] Soil Soil) { [Invariant] bool Low => Limits.Low(Peak); }");
        library.References.Add(core.Reference(linking));
        library.Options = library.Options.WithCryptoPublicKey(key).WithPublicSign(true);
        var app = Projects.App("[Replicated] partial record Model(Hill Hill) { [Invariant] bool Rises => Hill.Base <= Hill.Peak.X && Hill.Soil.Equals(Soil.Rock); [Invariant] bool Odd => Hill.Base != Hill.Peak.X - 1; }", linking, library);
        app.References.AddRange(library.References);
        Assert.StartsWith("JOIN201 at Odd: ", Assert.Single(app.Verdict().Split('\n')), StringComparison.Ordinal);

        app.References.RemoveAt(1);

        Assert.StartsWith("JOIN090 at Model: 'Hill' cannot be replicated here, because 'Domain' uses 'Peak', which is not known here", app.Verdict(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("const bool On = false", "const bool On = true", "[Exported] public static class Rules { public static bool Safe(int x) => Core.On; }", Asking, "JOIN302 at Model: The library was not built with this code")]
    [InlineData("Size(int X)", "Size(int X, int Y = 0)", "[Replicated] public partial record Box([Lww] Size Size);", "[Replicated] partial record Model(Box Box);", "JOIN090 at Model: 'Box' cannot be replicated here, because 'Domain' was built against other versions")]
    public void A_library_that_was_built_against_another_version_is_not_read_by_the_new_one(string before, string after, string source, string model, string verdict)
    {
        var core = Projects.Library("public static class Core { public const bool On = false; } public record Size(int X);", "Core");
        var library = Projects.Library(source);
        library.References.Add(core.Reference(Linking.Package));
        core.Replace(before, after);

        Assert.StartsWith(verdict, Projects.App(model, Linking.Package, library, core).Verdict(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Code_that_calls_another_generators_is_not_read()
    {
        var library = Helper("=> Made.Yes;");
        library.AddGenerator(new AddingGenerator { Source = "static class Made { public static bool Yes => true; }" });

        Assert.Equal("", await library.IdsAsync());
        Assert.Matches("^JOIN302 at Model: .* code that another generator wrote .*'Made'", Projects.VerdictEverywhere(Asking, library));
    }

    [Theory]
    [InlineData("Made.Clear(ref On);")]
    [InlineData("try { throw new Exception($\"{On = false}\"); } catch (Exception) { }")]
    public void Start_up_code_cannot_change_a_static_unseen(string code)
    {
        var library = Helper($"=> On; static readonly bool On = true; static Rules() {{ {code} }}");
        library.AddGenerator(new AddingGenerator { Source = "static class Made { public static void Clear(ref bool flag) => flag = false; }" });

        Assert.StartsWith("JOIN302", Projects.App(Asking, Linking.Project, library).Verdict(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Switch.Clear();", "JOIN302")]
    [InlineData("Switch.On = false;", "JOIN302")]
    [InlineData("_ = Switch.On;", "JOIN400")]
    public void Start_up_code_cannot_change_a_librarys_struct_unseen(string code, string id)
    {
        var library = Projects.Library("[Exported] public record struct Flag(bool On) { public void Clear() => On = false; }");
        var rules = $$"""static class Rules { static readonly Flag Switch = new(true); static Rules() { {{code}} } public static bool Safe(int x) => Switch.On; }""";

        Assert.StartsWith(id, Projects.App(rules + Asking, Linking.Project, library).Verdict(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("partial class Rules { static bool Check(int x) => false; }", "JOIN091")]
    [InlineData("partial class Rules { static Rules() { On = false; } }", "JOIN091")]
    [InlineData("partial record Box { public virtual bool Equals(Box other) => false; public override int GetHashCode() => 0; }", "JOIN091")]
    [InlineData("partial class Rules { static bool Unrelated() => false; } class More { }", "")]
    public async Task A_library_whose_export_another_generator_changes_does_not_build(string generated, string ids)
    {
        var library = Helper("=> Check(x) && On && new Box(x) == new Box(x); static bool Check(long x) => true; static readonly bool On = true;", "partial record Box(int X);");
        library.AddGenerator(new AddingGenerator { Source = generated });

        Assert.Equal(ids, await library.IdsAsync());
    }

    private static LiveProject Helper(string body, string more = "") => Projects.Library($"public static partial class Rules {{ [Exported] public static bool Safe(int x) {body} }} {more}");
}
