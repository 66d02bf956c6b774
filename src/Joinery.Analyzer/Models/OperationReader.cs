using Joinery.Analyzer.Translation;
using Joinery.Prover.Model;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Models;

/// <summary>Reads a record's operations and their lock attributes.</summary>
internal sealed class OperationReader(ShapeReader shapes, Translator translator)
{
    public static IEnumerable<IMethodSymbol> Methods(INamedTypeSymbol type) => type.GetMembers().OfType<IMethodSymbol>().Where(method => method.HasAttribute("Joinery.OperationAttribute"));

    /// <summary>The attributes behind an operation's locks, in their order.</summary>
    public static IEnumerable<AttributeData> LockAttributes(IMethodSymbol method) => method.JoineryAttributes().Where(attribute => Lock(method, attribute) is not null);

    /// <summary>Those of <see cref="Methods"/>, and then the implicit ones. A record without methods is proved for every update, which covers those.</summary>
    public IEnumerable<OperationModel> Operations(INamedTypeSymbol type) =>
        Methods(type).Any() ? Declared(type).Concat(SafeDeletionReader.Operations(type, shapes, translator)) : [];

    private IEnumerable<OperationModel> Declared(INamedTypeSymbol type) =>
        from method in Methods(type)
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
