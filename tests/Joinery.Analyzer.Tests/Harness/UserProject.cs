using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.Loader;
using Joinery.Generator;
using Joinery.Prover.Model;
using Joinery.Prover.Solving;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Joinery.Analyzer.Tests.Harness;

/// <summary>A user's source, compiled with the real generator.</summary>
internal sealed class UserProject
{
    private const string Usings = "global using System; global using System.Linq; global using System.Collections.Generic; global using System.Threading; global using System.Threading.Tasks;";

    private static readonly ImmutableArray<MetadataReference> References =
        Assemblies(name => name.StartsWith("System.", StringComparison.Ordinal) || name is "Joinery.dll" or "Joinery.Sqlite.dll" or "Joinery.Testing.dll" or "netstandard.dll");

    private UserProject(Compilation compilation, ImmutableArray<Diagnostic> mistakes) => (Compilation, Mistakes) = (compilation, mistakes);

    public Compilation Compilation { get; }

    /// <summary>What the generator reported.</summary>
    public ImmutableArray<Diagnostic> Mistakes { get; }

    public IEnumerable<INamedTypeSymbol> ProvedTypes => Compilation.GetSymbolsWithName(_ => true, SymbolFilter.Type).OfType<INamedTypeSymbol>()
        .Where(type => type.GetAttributes().Any(attribute => attribute.AttributeClass.Name is "ReplicatedAttribute" or "LatticeAttribute"));

    /// <summary>Those of the test run's assemblies whose file names pass a test.</summary>
    public static ImmutableArray<MetadataReference> Assemblies(Func<string, bool> isWanted) =>
        [.. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator).Where(path => isWanted(Path.GetFileName(path))).Select(path => MetadataReference.CreateFromFile(path))];

    /// <summary>Source that needs no usings of its own.</summary>
    public static UserProject Of(string source) => OfFile("using Joinery; using System.Collections.Immutable;\n" + source);

    public static UserProject OfFile(string source, bool allowErrors = false, IEnumerable<MetadataReference> more = null)
    {
        var compilation = CSharpCompilation.Create(
            "Model" + Guid.NewGuid().ToString("N"),
            [CSharpSyntaxTree.ParseText(source, path: "Model.cs"), CSharpSyntaxTree.ParseText(Usings, path: "Usings.cs")],
            References.Concat(more ?? []),
            new(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable));
        CSharpGeneratorDriver.Create(new JoineryGenerator()).RunGeneratorsAndUpdateCompilation(compilation, out var generated, out var mistakes);
        if (!allowErrors)
        {
            Assert.DoesNotContain(mistakes.Concat(generated.GetDiagnostics()), diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        }

        return new(generated, mistakes);
    }

    /// <summary>The project as a faulty generator would have left it.</summary>
    public UserProject WithGenerated(Func<string, string> rewrite)
    {
        var compilation = Compilation.SyntaxTrees.Skip(2).Aggregate(Compilation, (all, tree) =>
            all.ReplaceSyntaxTree(tree, CSharpSyntaxTree.ParseText(rewrite(tree.ToString()), path: tree.FilePath)));
        Assert.NotEqual(Compilation.SyntaxTrees.Select(tree => tree.ToString()), compilation.SyntaxTrees.Select(tree => tree.ToString()));
        Assert.DoesNotContain(compilation.GetDiagnostics(), diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        return new(compilation, Mistakes);
    }

    public INamedTypeSymbol Type(string name) => Compilation.GetSymbolsWithName(name, SymbolFilter.Type).OfType<INamedTypeSymbol>().Single();

    public (IReadOnlyList<Diagnostic> Diagnostics, Verdict Verdict) Prove(INamedTypeSymbol type, ISolver solver = null)
    {
        var proof = new TypeProof(type, Compilation, solver ?? RememberingSolver.Instance, CancellationToken.None) { Settings = new() { RepairBudget = 0 } };
        return (proof.Run(), proof.Verdict);
    }

    public List<Diagnostic> Prove(ISolver solver = null) => [.. ProvedTypes.SelectMany(type => Prove(type, solver).Diagnostics)];

    public Assembly Load() => Load(Compilation, _ => false);

    /// <summary>Fails on an error, or on another diagnostic that is unwanted.</summary>
    public static Assembly Load(Compilation compilation, Func<Diagnostic, bool> isUnwanted)
    {
        using var image = new MemoryStream();
        var complaints = compilation.Emit(image).Diagnostics.Where(found => found.Severity == DiagnosticSeverity.Error || isUnwanted(found)).ToList();
        Assert.True(complaints.Count == 0, $"{string.Join('\n', complaints)}\n{complaints.FirstOrDefault()?.Location.SourceTree}");
        image.Position = 0;
        return new AssemblyLoadContext(null, isCollectible: true).LoadFromStream(image);
    }
}
