using Joinery.Prover.Terms;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Translation;

/// <summary>ImmutableDictionary, and MergeByKey.</summary>
internal static class MapModel
{
    public static Value? Call(Call call, MapValue map)
    {
        var frame = call.Frame;
        switch (call.Name, call.Values.Skip(1).ToArray())
        {
            case ("Keys", []):
                return map.Keys;
            case ("Values", []):
                return map.Contents;
            case ("Clear", []):
                return Defaults.Of(map.Shape);
            case ("ContainsKey", [var key]):
                return ScalarValue.Of(Find(frame, map, key).IsThere);
            case ("this[]", [var key]):
                var found = Find(frame, map, key);
                frame.ThrowIf(!found.IsThere);
                return map.At(found.Point);
            case ("TryGetValue", [var key, _]):
                call.Outputs[1] = Lookup(frame, map, key, frame.Default(call.Arguments[1].Type));
                return ScalarValue.Of(Find(frame, map, key).IsThere);
            case ("GetValueOrDefault", [var key]):
                return Lookup(frame, map, key, frame.Default(call.ResultType));
            case ("GetValueOrDefault", [var key, var fallback]):
                return Lookup(frame, map, key, fallback);
            case ("SetItem" or "Add", [var key, var item]):
                return Put(call, map, key, item);
            case ("Remove", [var key]):
                var gone = Find(frame, map, key);
                return new MapValue(map.Shape, map.Domain, CollectionModel.Deferred(frame, point => map.Has(point) & !(gone.Fits & Term.AllEqual(point, gone.Point))), map.At);
            case ("MergeByKey", [var other, FunctionValue merge]) when frame.Dereference(other) is MapValue theirs && Points.HaveSameLayout(map.Shape.Key, theirs.Shape.Key):
                return Merge(frame, map, theirs, merge);
            default:
                return null;
        }
    }

    private static (Term[] Point, Term Fits, Term IsThere) Find(Frame frame, MapValue map, Value key)
    {
        key = frame.Dereference(SetModel.Element(frame, map.Shape.Key, key));
        var (point, fits) = (Points.Of(map.Shape.Key, key), Points.Fits(map.Shape.Key, key));
        return (point, fits, fits & map.Has(point));
    }

    private static Value Lookup(Frame frame, MapValue map, Value key, Value fallback)
    {
        var (point, _, isThere) = Find(frame, map, key);
        return frame.Choose(isThere, map.At(point), fallback);
    }

    private static MapValue Put(Call call, MapValue map, Value key, Value item)
    {
        var (frame, type) = (call.Frame, call.Arguments[1].Type);
        var (own, fits, isThere) = Find(frame, map, key);
        if (!frame.Knows(fits))
        {
            throw frame.Refuse("This may put null into a key that is not declared nullable");
        }

        // A dictionary keeps the value that it has if the new one is equal to it, so the old one's form stays.
        var old = map.At(own);
        if (call.Name == "Add" || Equality.Objection(frame.Shapes, type) is null)
        {
            var equal = Equality.Method(frame, new(old, type), new(item, type));
            frame.ThrowIf(call.Name == "Add" ? isThere & !equal : false);
            item = equal.Equals(Value.Same(old, item)) ? item : frame.Choose(isThere & equal, old, item);
        }
        else if (type.Reaches(SymbolFacts.HasOwnEquals) && item.Present() is not ScalarValue)
        {
            Equality.Require(frame, type);
        }

        // Choosing once now refuses values that cannot be chosen between later.
        frame.Choose(isThere, old, item);
        return new(
            map.Shape,
            map.Domain.Union(Domain.Of(own)),
            CollectionModel.Deferred(frame, point => Term.AllEqual(point, own) | map.Has(point)),
            CollectionModel.Deferred(frame, point => Value.If(Term.AllEqual(point, own), item, map.At(point))));
    }

    private static MapValue Merge(Frame frame, MapValue mine, MapValue theirs, FunctionValue merge)
    {
        var domain = mine.Domain.Union(theirs.Domain);
        frame.ThrowIf(domain.Any(key => mine.Has(key) & theirs.Has(key) & merge.Invoke(mine.At(key), theirs.At(key)).Throws));
        return new(mine.Shape, domain, CollectionModel.Deferred(frame, key => mine.Has(key) | theirs.Has(key)), CollectionModel.Deferred(frame, At));

        Value At(Term[] key)
        {
            var (own, other) = (mine.At(key), theirs.At(key));
            var merged = merge.Invoke(own, other).Value;
            var isKept = own.Present() is ScalarValue { Shape.HasForms: true } && merged.Present() is ScalarValue ? Value.Equal(own, merged) : false;
            return Value.If(mine.Has(key), Value.If(theirs.Has(key) & !isKept, merged, own), other);
        }
    }
}
