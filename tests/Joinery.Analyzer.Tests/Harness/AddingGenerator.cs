using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Tests.Harness;

/// <summary>Somebody else's generator.</summary>
internal sealed class AddingGenerator : IIncrementalGenerator
{
    public string Source { get; set; }

    public void Initialize(IncrementalGeneratorInitializationContext context) =>
        context.RegisterSourceOutput(context.CompilationProvider, (output, _) => output.AddSource("Added.cs", Source));
}
