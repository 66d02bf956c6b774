using System.Collections.Immutable;
using Joinery.Analyzer;
using Joinery.Generator;
using Joinery.Prover.Solving;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Joinery.Benchmarks.Proofs;

/// <summary>A user's model, compiled with the real generator.</summary>
internal static class Source
{
    private const string Usings = "global using System; global using System.Linq; global using System.Collections.Generic;";

    private static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path) is var name && (name.StartsWith("System.", StringComparison.Ordinal) || name == "Joinery.dll"))
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static string OfCase(string name) => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Cases", name + ".cs"));

    public static Compilation Compile(string source) => Generate(Parse([source]), out _);

    public static Compilation Parse(IEnumerable<string> files) => CSharpCompilation.Create(
        "Model",
        files.Append(Usings).Select(text => CSharpSyntaxTree.ParseText(text)),
        References,
        new(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable));

    public static Compilation Generate(Compilation written, out ImmutableArray<Diagnostic> mistakes)
    {
        CSharpGeneratorDriver.Create(new JoineryGenerator()).RunGeneratorsAndUpdateCompilation(written, out var generated, out mistakes);
        return generated;
    }

    public static IEnumerable<INamedTypeSymbol> ProvedTypes(Compilation compilation) => Declarations.MarkedIn(compilation, CancellationToken.None).Where(ProofAnalyzer.Proves);

    /// <summary>Proves every type afresh, with no cache.</summary>
    public static List<Diagnostic> Prove(Compilation compilation, bool repairs, Question question = Question.Verdict) =>
    [
        .. from type in ProvedTypes(compilation)
           let proof = new TypeProof(type, compilation, TestSolver.Instance, CancellationToken.None) { Question = question, Settings = repairs ? new() : new() { RepairBudget = 0 } }
           from found in proof.Run()
           select found,
    ];
}
