using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.Loader;
using Joinery.Generator.Rules;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Joinery.Generator.Tests.Support;

/// <summary>One run of the real compiler with the generator.</summary>
internal sealed class Build
{
    public static readonly CSharpParseOptions ParseOptions = new(LanguageVersion.CSharp14, DocumentationMode.Diagnose);

    public static readonly ImmutableArray<MetadataReference> References =
    [
        .. Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location), "System*.dll")
            .Where(path => !path.Contains(".Native", StringComparison.Ordinal))
            .Append(typeof(ReplicatedAttribute).Assembly.Location)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    private static readonly SyntaxTree Usings = Parse(
        "global using System; global using System.Collections.Generic; global using System.Collections.Immutable; global using System.Linq; global using Joinery;",
        "Usings.cs");

    // Compilations that derive from one share its reading of the references.
    private static readonly CSharpCompilation Blank =
        CSharpCompilation.Create("Model", [], References, new(OutputKind.DynamicallyLinkedLibrary, warningLevel: 9999));

    public Build(Compilation input, params IIncrementalGenerator[] others)
    {
        Result = Driver(others).RunGeneratorsAndUpdateCompilation(input, out var output, out var reported).GetRunResult();
        Output = output;
        Mistakes = reported;
    }

    public Compilation Output { get; }

    public GeneratorDriverRunResult Result { get; }

    /// <summary>What the generator reported.</summary>
    public ImmutableArray<Diagnostic> Mistakes { get; }

    public string GeneratedText => string.Concat(Result.GeneratedTrees.Select(tree => tree.ToString()));

    /// <summary>The generated files that hold rewritten rules.</summary>
    public IEnumerable<SyntaxTree> RuleFiles => Result.GeneratedTrees.Where(IsRuleFile);

    /// <summary>The compiler's errors anywhere, and its warnings in generated code.</summary>
    public IEnumerable<Diagnostic> CompilerComplaints => Output.GetDiagnostics().Where(diagnostic =>
        diagnostic.Severity == DiagnosticSeverity.Error
        || (diagnostic.Severity == DiagnosticSeverity.Warning && Result.GeneratedTrees.Contains(diagnostic.Location.SourceTree)));

    // Adding even no references would make the compiler read them all again.
    public static Build Of(string source, params MetadataReference[] references) =>
        new(references.Length == 0 ? Compile(source) : Compile(source).AddReferences(references));

    public static bool IsRuleFile(SyntaxTree tree) => tree.FilePath.EndsWith(".rules.g.cs", StringComparison.Ordinal);

    public static SyntaxTree Parse(string source, string path) => CSharpSyntaxTree.ParseText(source, ParseOptions, path);

    public static CSharpCompilation Compile(string source, NullableContextOptions nullable = NullableContextOptions.Enable) =>
        Blank.WithOptions(Blank.Options.WithNullableContextOptions(nullable)).AddSyntaxTrees(Parse(source, "Model.cs"), Usings);

    public static GeneratorDriver Driver(params IIncrementalGenerator[] others) => CSharpGeneratorDriver.Create(
        others.Prepend(new JoineryGenerator()).Select(generator => generator.AsSourceGenerator()),
        parseOptions: ParseOptions,
        driverOptions: new(IncrementalGeneratorOutputKind.None, trackIncrementalGeneratorSteps: true));

    /// <summary>The reference assembly that a real build would see of another project.</summary>
    public static MetadataReference Library(string source)
    {
        using var image = new MemoryStream();
        var result = new Build(Compile(source).WithAssemblyName("Library")).Output
            .Emit(image, options: new(metadataOnly: true, includePrivateMembers: false));
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        return MetadataReference.CreateFromImage(image.ToArray());
    }

    public static byte[] Image(Compilation compilation)
    {
        using var image = new MemoryStream();
        var result = compilation.Emit(image);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)));
        return image.ToArray();
    }

    public bool IsWellFormed(string metadataName) =>
        Declarations.IsWellFormed(Output.GetTypeByMetadataName(metadataName), Output, CancellationToken.None);

    public Task<ImmutableArray<Diagnostic>> AnalyzeAsync() =>
        Output.WithAnalyzers([new OtherGeneratorAnalyzer()]).GetAnalyzerDiagnosticsAsync();

    public Build AssertClean()
    {
        var complaints = Mistakes.Concat(CompilerComplaints).ToList();
        Assert.True(complaints.Count == 0, string.Join('\n', complaints.Take(10)));
        return this;
    }

    /// <summary>Runs <c>Script.Run()</c> of the compiled source.</summary>
    public object Run() => RunBeside();

    /// <summary>Runs it with the images of its libraries.</summary>
    public object RunBeside(params byte[][] libraries) => Run(Output, libraries);

    /// <summary>Runs <c>Script.Run()</c> of a compilation that has its generated code.</summary>
    public static object Run(Compilation compilation, params byte[][] libraries)
    {
        var context = new AssemblyLoadContext(null);
        var assemblies = libraries.Append(Image(compilation)).Select(image => context.LoadFromStream(new MemoryStream(image))).ToList();
        return assemblies[^1].GetType("Script").GetMethod("Run").Invoke(null, BindingFlags.DoNotWrapExceptions, null, null, null);
    }
}
