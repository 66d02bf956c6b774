using Joinery.Analyzer.Models;
using Joinery.Generator.Repairs;
using Joinery.Prover.Model;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Repairs;

/// <summary>A replicated record as it is written, or as it would be after some edits.</summary>
internal sealed record Variant(INamedTypeSymbol Type, Compilation Compilation, RecordModel Model)
{
    /// <summary>The operations, in the model's order.</summary>
    public IReadOnlyList<IMethodSymbol> Operations => [.. OperationReader.Methods(Type)];

    /// <summary>Null if the edits cannot be made here, or are mistakes.</summary>
    public Variant? After(Repair repair, CancellationToken cancellation) =>
        Regeneration.After(repair.Edits, Type, Compilation, cancellation) is { } edited && Regeneration.Counterpart(Type, edited) is var type
            ? new(type, edited, new ModelReader(edited, cancellation).Record(type))
            : null;

    public List<Rule> RulesNamed(string name) => [.. Model.Rules.Where(rule => rule.Name == name)];
}
