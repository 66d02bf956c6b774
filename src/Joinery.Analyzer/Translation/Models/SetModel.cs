using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Analyzer.Translation;

/// <summary>ImmutableHashSet.</summary>
internal static class SetModel
{
    public static Value? Call(Call call, SetValue set)
    {
        if (call.Arguments is not [{ Value: var argument }])
        {
            return call.Name == "Clear" ? SetValue.Empty(set.Element) : null;
        }

        var frame = call.Frame;

        // Several of these stop early or skip their argument, so whether they reach an item that throws is open.
        SetValue Other() => argument.Present() is QueryValue
            ? throw frame.Refuse("The prover does not read this over a query that can throw; call ToImmutableHashSet on the query first")
            : Of(frame, set.Element, argument);
        return call.Name switch
        {
            "Contains" => ScalarValue.Of(set.Contains(Element(frame, set.Element, argument))),
            "Add" => Guarded(frame, Add(frame, set, argument)),
            "Remove" => Remove(frame, set, argument),
            "Union" => Union(frame, set, argument),
            "Intersect" => Guarded(frame, set.Combine(Other(), (mine, theirs) => mine & theirs)),
            "Except" => Guarded(frame, set.Combine(Other(), (mine, theirs) => mine & !theirs)),
            "SymmetricExcept" => Guarded(frame, set.Combine(Other(), (mine, theirs) => !mine.Is(theirs))),
            "IsSubsetOf" => ScalarValue.Of(set.IsSubsetOf(Other())),
            "IsSupersetOf" => ScalarValue.Of(Other().IsSubsetOf(set)),
            "IsProperSubsetOf" => IsProperSubset(set, Other()),
            "IsProperSupersetOf" => IsProperSubset(Other(), set),
            "SetEquals" => ScalarValue.Of(Value.Equal(set, Other())),
            "Overlaps" => ScalarValue.Of(CollectionModel.Any(set.Combine(Other(), (mine, theirs) => mine & theirs))),
            _ => null,
        };
    }

    public static SetValue Add(Frame frame, SetValue set, Value item) => frame.Knows(Points.Fits(set.Element, Element(frame, set.Element, item)))
        ? set.Add(item)
        : throw MayBeNull(frame);

    public static SetValue Union(Frame frame, SetValue set, Value items) => Guarded(frame, set.Combine(Of(frame, set.Element, items), (mine, theirs) => mine | theirs));

    /// <summary>The distinct items of a collection.</summary>
    public static SetValue Of(Frame frame, Shape element, Value source)
    {
        var items = CollectionModel.Enumerate(frame, source);
        if (items is SetValue set && Points.HaveSameLayout(set.Element, element))
        {
            return SetValue.Of(element, set);
        }

        var point = Term.Placeholders(items.Items.Domain.Arity);
        var sample = Element(frame, element, items.Items.At(point));
        return frame.Knows(items.Items.Has(point).Implies(Points.Fits(element, sample))) ? SetValue.Of(element, items) : throw MayBeNull(frame);
    }

    /// <summary>Refuses a value that is laid out otherwise than the elements or keys that it is to be compared with.</summary>
    public static Value Element(Frame frame, Shape shape, Value item) =>
        HasLayout(shape, item) ? item : throw frame.Refuse("The prover cannot see into this collection's elements or keys, so it cannot compare this value with them");

    private static bool HasLayout(Shape shape, Value item) => (shape, item.Present()) switch
    {
        (_, NullValue) => true,
        (OptionalShape optional, _) => HasLayout(optional.Inner, item),
        (ScalarShape, ScalarValue) => true,
        (RecordShape record, RecordValue given) => record.Fields.Select((field, i) => HasLayout(field.Shape, given.Fields[i])).All(fits => fits),
        _ => false,
    };

    private static SetValue Remove(Frame frame, SetValue set, Value item)
    {
        var (fits, gone) = (Points.Fits(set.Element, Element(frame, set.Element, item)), Points.Of(set.Element, item));
        return new(set.Element, set.Domain.Noting(gone), CollectionModel.Deferred(frame, point => set.Has(point) & !(fits & Term.AllEqual(point, gone))));
    }

    private static ScalarValue IsProperSubset(SetValue small, SetValue large) => ScalarValue.Of(small.IsSubsetOf(large) & !large.IsSubsetOf(small));

    private static SetValue Guarded(Frame frame, SetValue set) => new(set.Element, set.Domain, CollectionModel.Deferred(frame, set.Has));

    private static UnsupportedCodeException MayBeNull(Frame frame) => frame.Refuse("This may put null into a collection whose elements are not declared nullable");
}
