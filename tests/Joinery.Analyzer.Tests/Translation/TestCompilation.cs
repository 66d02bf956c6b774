using System.Reflection;
using Joinery.Analyzer.Translation;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Joinery.Analyzer.Tests.Translation;

/// <summary>Real C#, compiled against the real runtime, with a translator over it.</summary>
internal sealed class TestCompilation
{
    private const string Usings = "global using System; global using System.Collections.Generic; global using System.Collections.Immutable; global using System.Linq; global using Joinery;";

    private static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path) is "Joinery.dll" || Path.GetFileName(path).StartsWith("System.", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public TestCompilation(string[] sources, bool checkOverflow = false, Func<LibraryCall, Outcome?>? library = null, Func<INamedTypeSymbol, Shape?>? extension = null, CancellationToken cancellation = default)
    {
        Compilation = CSharpCompilation.Create(
            "Snippets",
            sources.Append(Usings).Select(source => CSharpSyntaxTree.ParseText(source, new(LanguageVersion.CSharp14), cancellationToken: CancellationToken.None)),
            References,
            new(OutputKind.DynamicallyLinkedLibrary, checkOverflow: checkOverflow, nullableContextOptions: NullableContextOptions.Enable));
        Shapes = new(Compilation, extension ?? (_ => null));
        Translator = new(Compilation, Shapes, new Library(library ?? (_ => null)), cancellation);
    }

    public CSharpCompilation Compilation { get; }

    public ShapeReader Shapes { get; }

    public Translator Translator { get; }

    public ISymbol Member(string type, string name) => Compilation.GetTypeByMetadataName(type)!.GetMembers(name).Single();

    /// <summary>Runs a static method on arbitrary arguments of any size.</summary>
    public Outcome RunOnUnknowns(IMethodSymbol method) =>
        Translator.Function(method).Invoke([.. method.Parameters.Select(parameter => Unknowns.Unbounded(parameter.Name).Of(Shapes.Of(parameter.Type)))]);

    public Assembly Load()
    {
        using var image = new MemoryStream();
        var result = Compilation.Emit(image);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)
            .Select(error => $"{error} in {error.Location.SourceTree?.GetText().Lines.GetLineFromPosition(error.Location.SourceSpan.Start)}")));
        return Assembly.Load(image.ToArray());
    }

    private sealed class Library(Func<LibraryCall, Outcome?> call) : ILibrary
    {
        public Outcome? Call(LibraryCall given) => call(given);
    }
}
