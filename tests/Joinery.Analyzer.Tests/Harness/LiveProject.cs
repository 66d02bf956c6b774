using System.Collections.Immutable;
using Joinery.Analyzer.Caching;
using Joinery.Generator;
using Joinery.Prover.Solving;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Joinery.Analyzer.Tests.Harness;

/// <summary>How one project reaches another.</summary>
public enum Linking
{
    /// <summary>Its compilation.</summary>
    Editor,

    /// <summary>Its reference assembly.</summary>
    Project,

    /// <summary>Its real assembly.</summary>
    Package,
}

/// <summary>A project that is edited and analyzed again, with one generator driver and one cache.</summary>
internal sealed class LiveProject(string name = "App")
{
    private const string Usings = "global using System; global using System.Linq; global using System.Collections.Generic; global using System.Collections.Immutable; global using Joinery;";

    // Each compilation looks its names up in every reference, so it gets only those that models need.
    private static readonly string[] Needed =
        ["Joinery", "System.Private.CoreLib", "System.Console", "System.Linq", .. typeof(ReplicatedAttribute).Assembly.GetReferencedAssemblies().Select(assembly => assembly.Name)];

    private static readonly ImmutableArray<MetadataReference> Platform =
        [.. UserProject.Of("").Compilation.References.Where(reference => Needed.Contains(Path.GetFileNameWithoutExtension(reference.Display)))];

    // The compiler forgets a reference's symbols once no compilation has them.
    private static readonly IAssemblySymbol KeepsSymbols = CSharpCompilation.Create("Idle", [], Platform).Assembly;

    private GeneratorDriver driver = CSharpGeneratorDriver.Create(new JoineryGenerator());
    private int queries;

    /// <summary>The text of each file, by its path below the project's folder. Settings are files too.</summary>
    public SortedDictionary<string, string> Files { get; } = new(StringComparer.Ordinal) { ["Usings.cs"] = Usings };

    public List<MetadataReference> References { get; } = [];

    public CSharpParseOptions Language { get; set; } = CSharpParseOptions.Default;

    public CSharpCompilationOptions Options { get; set; } = new(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable);

    public VerdictCache Cache { get; init; } = new();

    /// <summary>Answers in place of the analyzer's own solver, which it is given.</summary>
    public Func<ISolver, ISolver> Solver { get; set; } = _ => RememberingSolver.Instance;

    /// <summary>How many queries the last analysis made.</summary>
    public int Queries => queries;

    public string this[string path]
    {
        get => Files[path];
        set => Files[path] = value;
    }

    public void AddGenerator(IIncrementalGenerator generator) => driver = driver.AddGenerators([generator.AsSourceGenerator()]);

    public void Replace(string before, string after)
    {
        var path = Assert.Single(Files.Keys, path => Files[path].Contains(before, StringComparison.Ordinal));
        Files[path] = Files[path].Replace(before, after, StringComparison.Ordinal);
    }

    public (Compilation Compilation, ImmutableArray<Diagnostic> Mistakes) Compile() => Compile(Configure());

    /// <summary>The project as another one sees it.</summary>
    public MetadataReference Reference(Linking linking)
    {
        var (compilation, mistakes) = Compile();
        Assert.Empty(mistakes);
        if (linking == Linking.Editor)
        {
            return compilation.ToMetadataReference();
        }

        return MetadataReference.CreateFromImage(Image(compilation, isReference: linking == Linking.Project));
    }

    public static byte[] Image(Compilation compilation, bool isReference = false)
    {
        using var image = new MemoryStream();
        var result = compilation.Emit(image, options: new(metadataOnly: isReference, includePrivateMembers: !isReference));
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        return image.ToArray();
    }

    /// <summary>The diagnostics of Joinery's generator and analyzers.</summary>
    public async Task<List<Diagnostic>> AnalyzeAsync(CancellationToken cancellation = default)
    {
        queries = 0;
        var settings = Configure();
        var (compilation, mistakes) = Compile(settings);
        DiagnosticAnalyzer[] checks = [.. typeof(JoineryGenerator).Assembly.GetTypes().Where(typeof(DiagnosticAnalyzer).IsAssignableFrom).Select(Activator.CreateInstance).Cast<DiagnosticAnalyzer>()];
        var analyzer = new ProofAnalyzer(Cache, own => new Counting(this, Solver(own)));
        var found = await compilation.WithAnalyzers([analyzer, .. checks], new AnalyzerOptions([], settings)).GetAnalyzerDiagnosticsAsync(cancellation);
        return [.. mistakes.Concat(found).OrderBy(diagnostic => diagnostic.Location.SourceTree?.FilePath, StringComparer.Ordinal).ThenBy(diagnostic => diagnostic.Location.SourceSpan.Start).ThenBy(diagnostic => diagnostic.Id)];
    }

    /// <summary>The mistakes, and the verdicts of the types in one file, with no search for repairs. It spares compiling all the generated code.</summary>
    public List<Diagnostic> Prove(string path)
    {
        queries = 0;
        var (compilation, mistakes) = Compile();
        var proof = new CachedProof(Cache, new Counting(this, RememberingSolver.Instance), "");
        var types = Declarations.MarkedIn(compilation, CancellationToken.None).Where(type => TypeProof.HomeOf(type).SourceTree.FilePath == FullPath(path)
            && type.GetAttributes().All(attribute => attribute.AttributeClass.Name != nameof(ReplicatedRowAttribute)));
        List<Diagnostic> found = [.. mistakes, .. types.SelectMany(type => proof.Run(type, compilation, new() { RepairBudget = 0 }, CancellationToken.None))];
        Assert.All(found.SelectMany(diagnostic => diagnostic.AdditionalLocations.Append(diagnostic.Location)), place => Assert.True(compilation.ContainsSyntaxTree(place.SourceTree)));
        return found;
    }

    public async Task<string> IdsAsync() => string.Join(' ', (await AnalyzeAsync()).Select(diagnostic => diagnostic.Id));

    private static string FullPath(string path) => Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "project", path));

    private ConfigFiles Configure() => new(Files.Where(file => file.Key.EndsWith("config", StringComparison.Ordinal))
        .Select(file => AnalyzerConfig.Parse(file.Value, FullPath(file.Key)))
        .Append(AnalyzerConfig.Parse($"is_global = true\nbuild_property.JoinerySolverPath = {TestSolver.BundledPath}", FullPath("obj/build.editorconfig"))));

    private (Compilation Compilation, ImmutableArray<Diagnostic> Mistakes) Compile(ConfigFiles settings)
    {
        var trees = Files.Where(file => file.Key.EndsWith(".cs", StringComparison.Ordinal)).Select(file => CSharpSyntaxTree.ParseText(file.Value, Language, FullPath(file.Key)));
        var written = CSharpCompilation.Create(name, trees, [.. Platform, .. References], Options.WithSyntaxTreeOptionsProvider(settings.Severities));
        driver = driver.WithUpdatedParseOptions(Language).WithUpdatedAnalyzerConfigOptions(settings).RunGeneratorsAndUpdateCompilation(written, out var compilation, out var mistakes);
        return (compilation, mistakes);
    }

    private sealed class Counting(LiveProject project, ISolver solver) : ISolver
    {
        public Answer Check(Query query, CancellationToken cancellation)
        {
            Interlocked.Increment(ref project.queries);
            return solver.Check(query, cancellation);
        }
    }
}
