using Joinery.Analyzer.Tests.Harness;
using Joinery.Generator.Importing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Joinery.Analyzer.Tests.Libraries;

/// <summary>What is exported, and what happens when it cannot be used.</summary>
public class ExportTests
{
    private const string Peak = "[Lattice] public partial record Peak(int X) { public Peak Merge(Peak other) => new(Math.Max(X, other.X)); }";
    private const string Holder = "[Replicated] partial record Model(Peak Peak);";

    [Fact]
    public void Only_what_a_proof_can_need_is_exported_and_it_compiles()
    {
        var app = Projects.App("", Linking.Project, Projects.Library(Domain.Source)).Compile().Compilation;

        var export = Library.Declaring(app.Import(app.GetTypeByMetadataName("Shop.Domain.Item"))).Compilation;

        var text = string.Concat(export.SyntaxTrees);
        Assert.Contains("price.Amount <= Most", text);
        Assert.All(["secret", "DomainException", "Password", "Note", "short size", "class Replica"], hidden => Assert.DoesNotContain(hidden, text));
        Assert.DoesNotContain(export.GetDiagnostics(), diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
    }

    [Theory]
    [InlineData(OutputKind.DynamicallyLinkedLibrary, "", Peak, true)]
    [InlineData(OutputKind.DynamicallyLinkedLibrary, "False", Peak, false)]
    [InlineData(OutputKind.DynamicallyLinkedLibrary, "no", Peak, false)]
    [InlineData(OutputKind.ConsoleApplication, "", Peak, false)]
    [InlineData(OutputKind.ConsoleApplication, "true", Peak, true)]
    [InlineData(OutputKind.DynamicallyLinkedLibrary, "", "[Replicated] partial record Own([Lww] int X);", false)]
    public void Libraries_export_what_others_can_see_unless_told_otherwise(OutputKind kind, string setting, string source, bool isExported)
    {
        var library = Projects.Library(source);
        library.Options = library.Options.WithOutputKind(kind);
        library[".globalconfig"] = $"is_global = true\nbuild_property.JoineryExport = {setting}";

        Assert.Equal(isExported, Projects.ExportOf(library.Compile().Compilation) is not null);
    }

    [Theory]
    [InlineData(@"\[assembly.*", "", "does not export it (build that project with Joinery's generator")]
    [InlineData(@"(?<=@""\n.{60}).{8}", "AAAAAAAA", "has a damaged export (build it again)")]
    [InlineData(@"(?<=@""\n.{60})[^""]*", "", "has a damaged export")]
    [InlineData(@"(?<=@"")[^""]*", "!", "has a damaged export")]
    [InlineData(@"@""[^""]*""", "null", "has a damaged export")]
    [InlineData(@"""[\d.]+""", "\"soon\"", "has a damaged export")]
    [InlineData(@"""[\d.]+""", "\"77.0.0\"", "was exported by Joinery 77.0.0, which Joinery ")]
    [InlineData(@", \d+, ", ", 9999, ", "cannot read (build both projects with one version)")]
    public void An_export_that_cannot_be_used_is_an_error(string pattern, string replacement, string problem)
    {
        var library = Projects.Library(Peak + "[Exported] public static class Rules { public static bool Fits(int x) => true; }").Compile().Compilation;
        var export = Projects.ExportOf(library).ApplicationSyntaxReference.SyntaxTree;
        var changed = new System.Text.RegularExpressions.Regex(pattern, System.Text.RegularExpressions.RegexOptions.Singleline).Replace(export.ToString(), replacement, 1);
        var app = new LiveProject { ["App.cs"] = Holder + "[Replicated] partial record Other([Lww] int X) { [Invariant] bool Fits => Rules.Fits(X); }" };
        app.References.Add(MetadataReference.CreateFromImage(LiveProject.Image(library.ReplaceSyntaxTree(export, CSharpSyntaxTree.ParseText(changed)), isReference: true)));

        var verdicts = app.Verdict().Split('\n');

        Assert.Equal(["JOIN090", "JOIN302"], verdicts.Select(verdict => verdict[..7]));
        Assert.StartsWith("JOIN090 at Peak: 'Peak' cannot be replicated here, because 'Domain' ", verdicts[0], StringComparison.Ordinal);
        Assert.All(verdicts.Take(replacement.Length == 0 && pattern.Contains("assembly", StringComparison.Ordinal) ? 1 : 2), verdict => Assert.Contains(problem, verdict));
    }

    [Fact]
    public void The_export_of_another_assembly_does_not_count()
    {
        var renamed = Projects.Library(Peak).Compile().Compilation.WithAssemblyName("Renamed");

        Assert.Contains("'Renamed' has a damaged export", new LiveProject { ["App.cs"] = Holder, References = { renamed.ToMetadataReference() } }.Verdict());
    }

    [Fact]
    public void A_foreign_key_that_the_holder_cannot_see_is_an_error()
    {
        var library = Projects.Library("[ReplicatedRow] public partial record Folder([PrimaryKey] int Id) { [ForeignKey<Folder>] internal int? Parent { get; init; } }");

        Assert.EndsWith("keeps the foreign key 'Parent' to itself (make it public)", Projects.VerdictEverywhere("[Replicated] partial record Model(Table<int, Folder> Folders);", library), StringComparison.Ordinal);
    }

    [Fact]
    public void An_edit_in_the_library_is_noticed_only_where_the_model_reaches()
    {
        var library = Projects.Library(Peak + "[Exported] public static class Rules { public static int Other() => 1; }");
        var app = Projects.App(Holder, Linking.Editor, library);
        Assert.StartsWith("JOIN400", app.Verdict(), StringComparison.Ordinal);

        Assert.Equal(("JOIN400", 0), (Edit("=> 1", "=> 2")[..7], app.Queries));
        Assert.Equal("JOIN101", Edit("Math.Max(X, other.X)", "X")[..7]);

        string Edit(string before, string after)
        {
            library.Replace(before, after);
            app.References[0] = library.Reference(Linking.Editor);
            return app.Verdict();
        }
    }
}
