using Microsoft.CodeAnalysis;

namespace Joinery.Generator.Tests.Support;

/// <summary>Another generator, which adds one file.</summary>
internal sealed class Adding(string source) : IIncrementalGenerator
{
    public void Initialize(IncrementalGeneratorInitializationContext context) =>
        context.RegisterSourceOutput(context.ParseOptionsProvider, (output, _) => output.AddSource("Added.cs", source));
}
