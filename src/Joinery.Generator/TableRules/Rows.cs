using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator.TableRules;

/// <summary>A <c>Where</c>, or a <c>Select</c> to some type.</summary>
/// <param name="IsNegated">Whether it keeps the rows that fail, as <c>All</c> looks for those.</param>
internal sealed record Stage(Written Function, ITypeSymbol? Selects, bool IsNegated = false);

/// <summary>A table of the record, seen through any number of stages.</summary>
/// <param name="AreKeys">Whether the first stage is given the keys in place of the rows.</param>
internal sealed record Rows(string Path, ITypeSymbol Table, IReadOnlyList<Stage> Stages, bool AreKeys = false)
{
    public ITypeSymbol Element => Stages.LastOrDefault(static stage => stage.Selects is not null)?.Selects ?? Table.Argument(AreKeys ? 0 : 1);

    public static Rows? Of(Piece? piece) => piece?.Opened() switch
    {
        Written { Type: { } type } table when type.IsTable() => table.Path() is { } path ? new(path, type, []) : null,
        Written { Symbol: IPropertySymbol { Name: "Keys" } keys } use when keys.ContainingType.IsTable() => Of(use.Receiver) is { } rows ? rows with { AreKeys = true } : null,
        Written { Arguments: [var function] } call when Operator(call) is "Where" or "Select" => Before(call)?.Then(function, selects: Operator(call) == "Select"),
        _ => null,
    };

    /// <summary>The name of the LINQ operator that is called, if one is.</summary>
    public static string? Operator(Written code) => code.Symbol is IMethodSymbol { ReducedFrom: not null, Name: var name } && code.IsCallOf("System.Linq", nameof(Enumerable), name) ? name : null;

    /// <summary>The rows that an operator is called on.</summary>
    public static Rows? Before(Written call) =>
        Of(call.Receiver) is { } rows && call.Frame.Context.AreSame(((IMethodSymbol)call.Symbol!).ReceiverType!.Argument(0), rows.Element) ? rows : null;

    /// <summary>Null if the function's code is not known.</summary>
    public Rows? Then(Written function, bool selects, bool isNegated = false) =>
        function.ConvertedType is INamedTypeSymbol { DelegateInvokeMethod: { Parameters.Length: 1, ReturnType: var result } } && Call.Apply(function, new Variable("", Element)) is not null
            ? this with { Stages = [.. Stages, new(function, selects ? result : null, isNegated)] }
            : null;
}
