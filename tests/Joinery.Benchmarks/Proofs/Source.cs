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

    public static Compilation Compile(string source)
    {
        var written = CSharpCompilation.Create(
            "Model",
            [CSharpSyntaxTree.ParseText(source), CSharpSyntaxTree.ParseText(Usings)],
            References,
            new(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable));
        CSharpGeneratorDriver.Create(new JoineryGenerator()).RunGeneratorsAndUpdateCompilation(written, out var generated, out _);
        return generated;
    }

    /// <summary>Proves every type afresh, with no cache.</summary>
    public static List<Diagnostic> Prove(Compilation compilation, bool repairs) =>
    [
        .. from type in compilation.GetSymbolsWithName(_ => true, SymbolFilter.Type).OfType<INamedTypeSymbol>()
           where type.GetAttributes().Any(attribute => attribute.AttributeClass.Name is "ReplicatedAttribute" or "LatticeAttribute")
           from found in new TypeProof(type, compilation, TestSolver.Instance, CancellationToken.None) { Settings = repairs ? new() : new() { RepairBudget = 0 } }.Run()
           select found,
    ];
}
