using System.Collections.Immutable;
using Joinery.Prover.Solving;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Joinery.Analyzer.Tests.Harness;

/// <summary>Runs the analyzer as the compiler does.</summary>
internal static class AnalyzerDriver
{
    public static Task<ImmutableArray<Diagnostic>> AnalyzeAsync(this UserProject project, string z3Path = null) =>
        project.Compilation.WithAnalyzers([new ProofAnalyzer()], new AnalyzerOptions([], new Provider(new(z3Path)))).GetAnalyzerDiagnosticsAsync();

    private sealed class BuildProperties(string z3Path) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, out string value) => (value = key switch
        {
            "build_property.JoinerySolverPath" => TestSolver.BundledPath,
            "build_property.JoineryZ3Path" => z3Path,
            _ => null,
        }) is not null;
    }

    private sealed class Provider(BuildProperties properties) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions => properties;

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => properties;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => properties;
    }
}
