using Joinery.Analyzer.Translation;
using Joinery.Prover.Model;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Models;

/// <summary>Reads a record's operations and their lock attributes.</summary>
internal sealed class OperationReader(ShapeReader shapes, Translator translator)
{
    public IEnumerable<OperationModel> Operations(INamedTypeSymbol type) =>
        from method in type.GetMembers().OfType<IMethodSymbol>()
        where method.HasAttribute("Joinery.OperationAttribute")
        select new OperationModel(
            method.Name,
            new RuleSite(method.Locations[0], method.Locations[0]),
            [.. method.Parameters.Select(parameter => new Field(parameter.Name, shapes.Of(parameter.Type)))],
            translator.Function(method),
            [.. method.JoineryAttributes().Select(attribute => Lock(method, attribute)).OfType<LockUse>()]);

    private static LockUse? Lock(IMethodSymbol method, AttributeData attribute)
    {
        string? Named(string name) => attribute.NamedArguments.FirstOrDefault(argument => argument.Key == name).Value.Value as string;
        string Given(int position) => (string)attribute.ConstructorArguments[position].Value!;
        int? Parameter(string? name) => name is null ? null : method.Parameters.Single(parameter => parameter.Name == name).Ordinal;
        return attribute.AttributeClass!.Name switch
        {
            "ExclusiveLockAttribute" => new(Given(0), LockKind.Exclusive, Per: Parameter(Named("Per"))),
            "SharedLockAttribute" => new(Given(0), LockKind.Shared, Named("Mode"), Parameter(Named("Per"))),
            "RangeLockAttribute" => new(Given(0), LockKind.Range, Per: Parameter(Named("Per")), From: Parameter(Given(1)), To: Parameter(Given(2))),
            _ => null,
        };
    }
}
