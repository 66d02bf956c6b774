using Joinery.Generator.Reading;
using Joinery.Generator.Rules;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator;

/// <summary>Tells other analyzers what the generator made of a type.</summary>
public static class Declarations
{
    /// <summary>
    /// Whether the type is marked, and neither it nor anything that it holds has a mistake, so that it has real
    /// merge code. The compilation may already contain the generated code.
    /// </summary>
    public static bool IsWellFormed(INamedTypeSymbol type, Compilation compilation, CancellationToken token)
    {
        if (type.Role() is null || !type.ContainingAssembly.Is(compilation.Assembly))
        {
            return false;
        }

        var inspection = Inspection.Of(type.OriginalDefinition, compilation, token);
        return inspection.IsWellFormed
            && inspection.Types.All(held => OtherGeneratorAnalyzer.UnseenSource(held, compilation, token) is null);
    }
}
