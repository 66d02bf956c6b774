using Joinery.Prover.Terms;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Translation;

/// <summary>Sends a member of a collection to the model of what the collection is, whichever interface it is called through.</summary>
internal static class CollectionModel
{
    public static Value? Call(Call call) => (call.Name, call.Values) switch
    {
        ("Empty" or "Create", []) when call.ResultShape is SetShape or MapShape or ListShape or TableShape or RecentShape => Defaults.Of(call.ResultShape),
        ("Empty", []) when call.ResultType is IArrayTypeSymbol array => ListValue.Of([], call.Frame.Filler(array.ElementType)),
        ("Count" or "Length", [CollectionValue items]) => Count(items, call.Label, ScalarShape.Signed32),
        ("IsEmpty", [CollectionValue items]) => ScalarValue.Of(!Any(items)),
        ("op_Implicit" or ".ctor", [var item]) when call.ResultShape is SiblingsShape siblings => SetModel.Add(call.Frame, SetValue.Empty(siblings.Element, withForms: true), item),
        ("ToImmutableHashSet" or "CreateRange", [var items]) when call.ResultShape is SetShape set => SetModel.Of(call.Frame, set.Element, items),
        ("Push", [RecentValue recent, var item]) => Push(call, recent, item),
        ("Create", [_, ..]) => Create(call),

        // An immutable collection throws if it is changed through a mutable interface.
        ("Add" or "Remove" or "Clear", _) when call.Member.ContainingNamespace.Name == "Generic" => null,
        (_, [SetValue set, ..]) when call.Receiver is not null => SetModel.Call(call, set),
        (_, [TableValue table, ..]) => TableModel.Call(call, table),
        (_, [var first, ..]) when first.Present() is MapValue => MapModel.Call(call, (MapValue)call.Frame.Dereference(first)),
        _ => ListModel.Call(call),
    };

    /// <summary>No collection has more items than an int can count.</summary>
    public static ScalarValue Count(CollectionValue items, string label, ScalarShape shape) => new(shape, items.Count(label).Clamp(new(0, int.MaxValue)));

    public static Term Any(CollectionValue items) => items is ListValue list ? list.Length > 0 : items.Items.Any(_ => true);

    /// <summary>A collection that is about to be enumerated to its end.</summary>
    public static CollectionValue Enumerate(Frame frame, Value source)
    {
        var items = Open(frame, source);
        frame.ThrowIf(QueryValue.Of(items).Throws);
        return items is QueryValue query ? query.Items : items;
    }

    public static CollectionValue Open(Frame frame, Value source) =>
        frame.Dereference(source) as CollectionValue ?? throw frame.Refuse("The prover cannot see into this collection");

    /// <summary>Wraps a function that runs after its frame has ended, so that a long chain of them cannot exhaust the stack or the time.</summary>
    public static Func<Term[], T> Deferred<T>(Frame frame, Func<Term[], T> function)
    {
        var (budget, location) = (frame.Translator.Budget, frame.Location);
        return point => Budget.Run(() => budget.TryStep() ? function(point) : throw new UnsupportedCodeException(Budget.TooLarge, location));
    }

    private static RecentValue Push(Call call, RecentValue recent, Value item)
    {
        var refusal = call.Frame.Refuse("The prover can store a Recent after Push, but not read it");
        return recent.Push(item, () => refusal);
    }

    private static Value? Create(Call call)
    {
        var (values, parameters) = (call.Values, call.Member.OriginalDefinition.Parameters());
        var items = parameters.All(parameter => parameter.Type is ITypeParameterSymbol) ? ListValue.Of(values, values[0])
            : parameters is [{ IsParams: true }] ? values[0] as ListValue
            : null;
        return (items, call.ResultShape) switch
        {
            (not null, SetShape set) => SetModel.Of(call.Frame, set.Element, items),
            (not null, ListShape) => items,
            _ => null,
        };
    }
}
