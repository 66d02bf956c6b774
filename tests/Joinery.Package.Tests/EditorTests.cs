using System.Collections.Immutable;
using System.Composition.Hosting;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.MSBuild;

namespace Joinery.Package.Tests;

[Collection("Builds")]
public class EditorTests(Feed feed)
{
    [Fact]
    public async Task An_editor_shows_a_broken_invariant_and_mends_it_and_only_builds_touch_the_report()
    {
        var project = feed.NewProject("Unsafe");
        var report = Path.Combine(project.Folder, "bin", "Debug", "net10.0", "App.joinery.html");
        var queries = Path.ChangeExtension(report, ".queries");
        Assert.NotEqual(0, project.Build("-p:JoineryReportQueries=true").ExitCode);
        Assert.Contains("1 refuted", File.ReadAllText(report));
        Assert.NotEmpty(Directory.GetFiles(queries, "*.smt2", SearchOption.AllDirectories));
        var written = File.GetLastWriteTimeUtc(report);

        using var workspace = MSBuildWorkspace.Create(new Dictionary<string, string> { ["JoineryReport"] = "true" });
        var document = (await workspace.OpenProjectAsync(Path.Combine(project.Folder, "App.csproj"))).Documents.Single(file => file.Name == "Booking.cs");
        var broken = Assert.Single(await LiveDiagnosticsAsync(document));
        var fix = (await ActionsAsync(document, broken)).Single(action => action.Title.Contains("[Lww(Group", StringComparison.Ordinal));
        Assert.Single(await fix.GetOperationsAsync(CancellationToken.None)).Apply(workspace, CancellationToken.None);

        Assert.Equal(("JOIN201", "StartsFirst"), (broken.Id, (await document.GetTextAsync()).ToString(broken.Location.SourceSpan)));
        Assert.Equal("JOIN400", Assert.Single(await LiveDiagnosticsAsync(workspace.CurrentSolution.GetDocument(document.Id))).Id);
        Assert.Contains("## JOIN201", File.ReadAllText(new Uri(broken.Descriptor.HelpLinkUri).LocalPath));
        Assert.Equal(written, File.GetLastWriteTimeUtc(report));

        // The report is of the old code now.
        project.Build("--no-restore").Succeeded();
        Assert.False(File.Exists(report));
        Assert.Empty(Directory.GetFiles(queries, "*.smt2", SearchOption.AllDirectories));
    }

    // One file's diagnostics, as on a keystroke: no other file is analyzed, and the compilation never ends.
    private static async Task<ImmutableArray<Diagnostic>> LiveDiagnosticsAsync(Document document)
    {
        var model = await document.GetSemanticModelAsync();
        return await model.Compilation.WithAnalyzers([.. Tools(document).SelectMany(tool => tool.GetAnalyzers(LanguageNames.CSharp))], document.Project.AnalyzerOptions)
            .GetAnalyzerSemanticDiagnosticsAsync(model, filterSpan: null, CancellationToken.None);
    }

    private static async Task<List<CodeAction>> ActionsAsync(Document document, Diagnostic diagnostic)
    {
        var actions = new List<CodeAction>();
        using var exports = new ContainerConfiguration().WithAssemblies(Tools(document).Select(tool => tool.GetAssembly())).CreateContainer();
        foreach (var provider in exports.GetExports<CodeFixProvider>().Where(provider => provider.FixableDiagnosticIds.Contains(diagnostic.Id)))
        {
            await provider.RegisterCodeFixesAsync(new(document, diagnostic, (action, _) => actions.Add(action), CancellationToken.None));
        }

        return actions;
    }

    private static IEnumerable<AnalyzerFileReference> Tools(Document document) =>
        document.Project.AnalyzerReferences.OfType<AnalyzerFileReference>().Where(reference => Path.GetFileName(reference.FullPath).StartsWith("Joinery.", StringComparison.Ordinal));
}
