using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator.TableRules;

/// <summary>A LINQ operator that makes one value of a table's rows.</summary>
/// <param name="Fold">The member of the runtime's RuleFold.</param>
/// <param name="IsNegated">Whether the result is the opposite of the fold's.</param>
/// <param name="Sought">The argument of <c>Contains</c>.</param>
internal sealed record Query(Rows Rows, string Fold, ITypeSymbol Result, bool IsNegated = false, Written? Sought = null)
{
    /// <summary>Whether the fold looks at the values, and not just at which rows have one.</summary>
    public bool UsesValues => Fold is not ("Any" or "Count");

    public static Query? Of(Written call)
    {
        if (Rows.Operator(call) is not { } name || call is not { Arguments: { Count: <= 1 } arguments, Type: { } result })
        {
            return null;
        }

        var function = arguments is [var only] ? only : null;
        if (name is "Count" or "LongCount" && function is null && call.Receiver!.Opened() is Written { Arguments: [] } source && Rows.Operator(source) == "Distinct")
        {
            return Rows.Before(source) is { } values && values.Element.IsKey() ? new(values, "DistinctCount", result) : null;
        }

        var rows = Rows.Before(call);
        if (name == "Contains")
        {
            return rows is not null && rows.Element.IsKey() && function!.IsSafe() && call.Frame.Context.AreSame(function!.Type, rows.Element) ? new(rows, "Any", result, Sought: function) : null;
        }

        rows = function is null ? rows : rows?.Then(function, selects: name is "Sum" or "Min" or "Max", isNegated: name == "All");
        return rows is null ? null : name switch
        {
            "All" or "Any" => new(rows, "Any", result, name == "All"),
            "Count" or "LongCount" => new(rows, "Count", result),
            "Sum" when result.NonNullable().SpecialType is SpecialType.System_Int32 or SpecialType.System_Int64 or SpecialType.System_Decimal => new(rows, name, result),
            "Min" or "Max" when result.NonNullable().IsOrdered() => new(rows, name, result),
            _ => null,
        };
    }
}
