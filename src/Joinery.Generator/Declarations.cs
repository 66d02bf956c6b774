using Joinery.Generator.Mending;
using Joinery.Generator.Reading;
using Joinery.Generator.Rules;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator;

/// <summary>Tells other analyzers what the generator made of a type.</summary>
public static class Declarations
{
    /// <summary>The compilation's [Replicated], [ReplicatedRow] and [Lattice] types.</summary>
    public static IEnumerable<INamedTypeSymbol> MarkedIn(Compilation compilation, CancellationToken token) =>
        compilation.GetSymbolsWithName(static _ => true, SymbolFilter.Type, token).OfType<INamedTypeSymbol>().Where(static type => type.Role() is not null);

    /// <summary>What the generator reports of a marked type itself.</summary>
    public static IEnumerable<Diagnostic> MistakesOf(INamedTypeSymbol type, Compilation compilation, CancellationToken token) =>
        MemberChanges.AddTo(Inspection.Of(type, compilation, token).Findings);

    /// <summary>The type, and the marked types that it holds at any depth.</summary>
    public static IReadOnlyList<INamedTypeSymbol> AndHeld(INamedTypeSymbol type, Compilation compilation, CancellationToken token) => Inspection.Of(type, compilation, token).Types;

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
