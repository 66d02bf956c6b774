using System.Collections.Immutable;
using System.Composition.Hosting;
using System.Reflection;
using Joinery.CodeFixes.Mistakes;
using Joinery.Generator;
using Joinery.Prover.Solving;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace Joinery.Analyzer.Tests.Harness;

/// <summary>A user's project in a real workspace, with the generator, the analyzer and every exported fix. Applying a fix gives a new editor.</summary>
internal sealed class Editor
{
    private static readonly ImmutableArray<CodeFixProvider> Providers =
        [.. new ContainerConfiguration().WithAssembly(typeof(PartialFix).Assembly).CreateContainer().GetExports<CodeFixProvider>()];

    private static readonly Project Empty = EmptyProject();

    private Editor(Project project) => Project = project;

    public Project Project { get; }

    /// <summary>The text of the first file.</summary>
    public string Source => Text("Model.cs");

    /// <summary>Source that needs no usings of its own.</summary>
    public static Editor Of(string source) => OfFile("using Joinery; using System.Collections.Immutable;\n" + source);

    public static Editor OfFile(string source) => new Editor(Empty).With("Model.cs", source);

    public Editor With(string file, string source) => new(Project.AddDocument(file, SourceText.From(source), filePath: "/app/" + file).Project);

    /// <summary>Adds lines to the settings that the build gives the compiler.</summary>
    public Editor WithSettings(string lines) =>
        new(Project.AddAnalyzerConfigDocument("more.globalconfig", SourceText.From($"is_global = true\n{lines}\n"), filePath: "/app/more.globalconfig").Project);

    public string Text(string file) => Project.Documents.Single(document => document.Name == file).GetTextAsync().GetAwaiter().GetResult().ToString();

    /// <summary>What the generator reports, and the compiler's errors.</summary>
    public async Task<List<Diagnostic>> MistakesAsync()
    {
        var compilation = await Project.GetCompilationAsync();
        var written = compilation.RemoveSyntaxTrees(compilation.SyntaxTrees.Where(tree => Project.GetDocument(tree) is null or SourceGeneratedDocument));
        var generator = CSharpGeneratorDriver.Create([new JoineryGenerator().AsSourceGenerator()], optionsProvider: Project.AnalyzerOptions.AnalyzerConfigOptionsProvider);
        return [.. generator.RunGenerators(written).GetRunResult().Diagnostics, .. compilation.GetDiagnostics().Where(found => found.Severity == DiagnosticSeverity.Error)];
    }

    /// <summary>The analyzer's diagnostics, asked for file by file as an editor does.</summary>
    public async Task<List<Diagnostic>> VerdictsAsync(DiagnosticAnalyzer analyzer = null)
    {
        var analysis = (await Project.GetCompilationAsync()).WithAnalyzers([analyzer ?? new ProofAnalyzer()], Project.AnalyzerOptions);
        var found = new List<Diagnostic>();
        foreach (var document in Project.Documents)
        {
            found.AddRange(await analysis.GetAnalyzerSemanticDiagnosticsAsync(await document.GetSemanticModelAsync(), filterSpan: null, CancellationToken.None));
        }

        return found;
    }

    /// <summary>The first diagnostic with this id.</summary>
    public async Task<Diagnostic> FindAsync(string id)
    {
        var found = id.StartsWith("JOIN0", StringComparison.Ordinal) ? await MistakesAsync() : await VerdictsAsync();
        return found.Find(diagnostic => diagnostic.Id == id) ?? throw new InvalidOperationException($"No {id} among: {string.Join('\n', found)}");
    }

    /// <summary>The light bulb's entries, with those of submenus in their place.</summary>
    public async Task<List<CodeAction>> ActionsAsync(Diagnostic diagnostic) => [.. (await OffersAsync(diagnostic)).Select(offer => offer.Action)];

    public async Task<Editor> ApplyAsync(CodeAction action) =>
        new((await action.GetOperationsAsync(CancellationToken.None)).OfType<ApplyChangesOperation>().Single().ChangedSolution.GetProject(Project.Id));

    /// <summary>Applies the first fix whose title has this text to the first diagnostic with this id.</summary>
    public async Task<Editor> FixAsync(string id, string title = "") => await ApplyAsync((await OfferAsync(await FindAsync(id), title)).Action);

    public async Task<Editor> FixAllAsync(string id, string title = "", FixAllScope scope = FixAllScope.Solution)
    {
        var diagnostic = await FindAsync(id);
        var (provider, action) = await OfferAsync(diagnostic, title);
        var context = new FixAllContext(
            Project.GetDocument(diagnostic.Location.SourceTree), provider, scope, action.EquivalenceKey, [id], new AnalyzerDiagnostics(this), CancellationToken.None);
        return await ApplyAsync(await provider.GetFixAllProvider().GetFixAsync(context));
    }

    private static Project EmptyProject()
    {
        var model = UserProject.OfFile("").Compilation;
        var settings = SourceText.From($"is_global = true\nbuild_property.JoinerySolverPath = {TestSolver.BundledPath}\n");
        return new AdhocWorkspace().AddProject("Model", LanguageNames.CSharp)
            .WithCompilationOptions(model.Options)
            .WithMetadataReferences(model.References)
            .AddAnalyzerReference(new AnalyzerFileReference(typeof(JoineryGenerator).Assembly.Location, new LoadedAssemblies()))
            .AddAnalyzerConfigDocument(".globalconfig", settings, filePath: "/app/.globalconfig").Project
            .AddDocument("Usings.cs", model.SyntaxTrees.Last().GetText(), filePath: "/app/Usings.cs").Project;
    }

    private static IEnumerable<CodeAction> Leaves(CodeAction action) => action.NestedActions.IsEmpty ? [action] : action.NestedActions.SelectMany(Leaves);

    private async Task<(CodeFixProvider Provider, CodeAction Action)> OfferAsync(Diagnostic diagnostic, string title)
    {
        var offers = await OffersAsync(diagnostic);
        return offers.Find(offer => offer.Action.Title.Contains(title, StringComparison.Ordinal)) is (not null, _) found
            ? found
            : throw new InvalidOperationException($"No '{title}' among: {string.Join("; ", offers.Select(offer => offer.Action.Title))}");
    }

    private async Task<List<(CodeFixProvider Provider, CodeAction Action)>> OffersAsync(Diagnostic diagnostic)
    {
        var offers = new List<(CodeFixProvider, CodeAction)>();
        var document = Project.Documents.Single(candidate => candidate.FilePath == diagnostic.Location.SourceTree.FilePath);
        foreach (var provider in Providers.Where(provider => provider.FixableDiagnosticIds.Contains(diagnostic.Id)))
        {
            await provider.RegisterCodeFixesAsync(new(document, diagnostic, (action, _) => offers.AddRange(Leaves(action).Select(leaf => (provider, leaf))), CancellationToken.None));
        }

        return offers;
    }

    private sealed class LoadedAssemblies : IAnalyzerAssemblyLoader
    {
        public void AddDependencyLocation(string fullPath)
        {
        }

        public Assembly LoadFromPath(string fullPath) => Assembly.LoadFrom(fullPath);
    }

    // For Fix All, editors ask only the analyzers that declare the id, so a fix cannot count on a generator's diagnostics.
    private sealed class AnalyzerDiagnostics(Editor editor) : FixAllContext.DiagnosticProvider
    {
        public override async Task<IEnumerable<Diagnostic>> GetAllDiagnosticsAsync(Project project, CancellationToken cancellationToken) => await editor.VerdictsAsync();

        public override async Task<IEnumerable<Diagnostic>> GetDocumentDiagnosticsAsync(Document document, CancellationToken cancellationToken) =>
            (await editor.VerdictsAsync()).Where(found => found.Location.SourceTree.FilePath == document.FilePath);

        public override Task<IEnumerable<Diagnostic>> GetProjectDiagnosticsAsync(Project project, CancellationToken cancellationToken) =>
            Task.FromResult(Enumerable.Empty<Diagnostic>());
    }
}
