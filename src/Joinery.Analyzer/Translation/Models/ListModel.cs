using Joinery.Prover.Values;

namespace Joinery.Analyzer.Translation;

/// <summary>Reading ImmutableArray and ImmutableList.</summary>
internal static class ListModel
{
    /// <summary>Whether the member is one of the few that a default ImmutableArray answers.</summary>
    public static bool AllowsDefault(Call call) => call.Name is "IsDefault" or "IsDefaultOrEmpty" && call.Member.ContainingType.FullName() == "System.Collections.Immutable.ImmutableArray";

    public static Value? Call(Call call) => (call.Name, call.Values) switch
    {
        ("IsDefault", [var list]) when AllowsDefault(call) => ScalarValue.Of(list.IsNull()),
        ("IsDefaultOrEmpty", [var value]) when AllowsDefault(call) && value.Present() is ListValue or NullValue =>
            ScalarValue.Of(value.IsNull() | (value.Present() is ListValue items ? items.Length.Is(0) : true)),
        ("this[]", [ListValue list, var index]) => At(call.Frame, list, index),
        ("Contains", [ListValue, _]) => LinqModel.Call(call),
        _ => null,
    };

    public static Value At(Frame frame, Value collection, Value index)
    {
        if (collection is not ListValue list || index is not ScalarValue { Shape.Kind: ScalarKind.WholeNumber, Term: var position })
        {
            throw frame.Refuse("The prover does not read this way of indexing");
        }

        frame.ThrowIf((position < 0) | (position >= list.Length));
        return list.At(position);
    }
}
