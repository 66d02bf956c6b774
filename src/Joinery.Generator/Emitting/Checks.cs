using Joinery.Generator.Model;

namespace Joinery.Generator.Emitting;

/// <summary>The statements that refuse a value.</summary>
internal static class Checks
{
    private const string Invariant = Code.Runtime + "Invariant";

    public static string RequireExact(string label) => $"{Invariant}.RequireExact(value, {label});";

    public static string Call(string owner, InvariantModel invariant) => Code.Member(owner, invariant.Name) + (invariant.IsMethod ? "()" : "");

    public static IEnumerable<string> Invariants(TypeHeader type, IEnumerable<InvariantModel> invariants) =>
        invariants.Select(invariant => Require(Call("v", invariant), Code.Label(type.Name, invariant.Name)));

    /// <summary>Requires the invariants of the lattices in a member.</summary>
    /// <param name="isElement">Whether the shape is that of the member's elements.</param>
    public static IEnumerable<string> Lattices(TypeHeader type, string member, ValueShape shape, bool isElement = false)
    {
        if (!shape.HasInvariants)
        {
            return [];
        }

        if (shape is LatticeShape && !isElement)
        {
            return [$"{shape.Type}.{Identifiers.ReplicaRules}.Check({Code.Member("value", member)});"];
        }

        var value = Code.Member("v", member);
        return [Require(isElement ? Each(value, shape, 1) : Holds(value, shape, 1), Code.Label(type.Name, member))];
    }

    /// <summary>The condition that each lattice in a value keeps its invariants.</summary>
    public static string Holds(string value, ValueShape shape, int depth) => shape switch
    {
        CompositeShape composite => Code.All(composite.Parts
            .Where(static part => part.Shape.HasInvariants)
            .Select(part => Holds(Code.Member(value, part.Name), part.Shape, depth))),
        WrapperShape { IsNullable: true } wrapper =>
            $"({value} is null || {Holds(wrapper.Kind == WrapperKind.Nullable ? value + ".Value" : value, wrapper.Elements[0], depth)})",
        WrapperShape { Kind: WrapperKind.Dictionary } dictionary => Code.All(dictionary.Elements
            .Zip([".Keys", ".Values"], static (element, part) => (element, part))
            .Where(static side => side.element.HasInvariants)
            .Select(side => Each(value + side.part, side.element, depth))),
        WrapperShape collection => Each(value, collection.Elements[0], depth),
        _ => $"{shape.Type}.{Identifiers.ReplicaRules}.Holds({value})",
    };

    private static string Each(string collection, ValueShape element, int depth)
    {
        var item = depth == 1 ? "item" : FormattableString.Invariant($"item{depth}");
        return $"global::System.Linq.Enumerable.All({collection}, static {item} => {Holds(item, element, depth + 1)})";
    }

    private static string Require(string condition, string label) => $"{Invariant}.Require(value, static v => {condition}, {label});";
}
