using System.Collections.Concurrent;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Translation;

/// <summary>LINQ over collections whose order is not known.</summary>
internal static class LinqModel
{
    public static Value? Call(Call call)
    {
        if (call is { Name: "Empty", Operands: [] })
        {
            return ListValue.Of([], call.Frame.Filler(call.ResultType.ItemType()!));
        }

        var isKnown = call.Name is "All" or "Any" or "Where" or "Select" or "Distinct" or "Contains" or "Count" or "LongCount" or "Sum" or "Min" or "Max" or "AsEnumerable";
        if (!isKnown || call.Operands is not ([_] or [_, _]) || call.Operands[0].Type.ItemType() is not { } itemType)
        {
            return null;
        }

        var (frame, source) = (call.Frame, CollectionModel.Open(call.Frame, call.Operands[0].Value));
        if (call.Operands is [_])
        {
            return Whole(call, source, itemType);
        }

        var argument = call.Operands[1];
        if (call.Name == "Contains")
        {
            return Contains(frame, source, argument, itemType);
        }

        if (argument.Type is not INamedTypeSymbol { DelegateInvokeMethod: { Parameters.Length: 1 } signature } || frame.Dereference(argument.Value) is not FunctionValue function)
        {
            return null;
        }

        return call.Name switch
        {
            "Any" => ScalarValue.Of(Search(frame, source, function, wanted: true)),
            "All" => ScalarValue.Of(!Search(frame, source, function, wanted: false)),
            "Where" => Where(frame, source, function),
            "Count" or "LongCount" => Whole(call, Where(frame, source, function), itemType),
            "Select" => Select(frame, source, function),
            _ => Whole(call, Select(frame, source, function), signature.ReturnType),
        };
    }

    private static Value? Whole(Call call, CollectionValue source, ITypeSymbol itemType)
    {
        var (frame, throws) = (call.Frame, QueryValue.Of(source).Throws);
        switch (call.Name)
        {
            case "AsEnumerable":
                return source;
            case "Any":
                // .NET may answer from the source's count without running a selector at all.
                var any = CollectionModel.Any(source);
                frame.ThrowIf(throws.IsFalse ? throws : throws & frame.Translator.DependsOnOrder(Sort.Bool, throws, any));
                return ScalarValue.Of(any | throws);
            case "Distinct":
                Equality.Require(frame, itemType);
                return Query(SetModel.Of(frame, frame.Shapes.OfElement(itemType), source is QueryValue query ? query.Items : source).Items, throws);
            case "Count" or "LongCount":
                return CollectionModel.Count(CollectionModel.Enumerate(frame, source), call.Label, (ScalarShape)call.ResultShape);
            default:
                return Aggregates.Call(call, CollectionModel.Enumerate(frame, source).Items);
        }
    }

    private static ScalarValue Contains(Frame frame, CollectionValue source, Operand item, ITypeSymbol itemType)
    {
        if (source is SetValue set)
        {
            return ScalarValue.Of(set.Contains(SetModel.Element(frame, set.Element, item.Value)));
        }

        Equality.Require(frame, itemType);
        var location = frame.Location;
        return ScalarValue.Of(Search(frame, source, new(own => new(ScalarValue.Of(Equality.Contents(location, own[0], item.Value)), false)), wanted: true));
    }

    /// <summary>Whether some item gives the wanted answer. The search stops at the first, and so may miss an item that throws.</summary>
    private static Term Search(Frame frame, CollectionValue source, FunctionValue predicate, bool wanted)
    {
        var (items, outcome) = (source.Items, Apply(frame, source.Items, predicate));
        var found = Some(items, point => !outcome(point).Throws & outcome(point).Value.Term().Is(wanted));
        var fails = Fails(source, outcome);
        frame.ThrowIf(fails.IsFalse || found.IsFalse ? fails : fails & (!found | frame.Translator.DependsOnOrder(Sort.Bool, fails, found)));
        return found;
    }

    private static CollectionValue Where(Frame frame, CollectionValue source, FunctionValue predicate)
    {
        var (items, outcome) = (source.Items, Apply(frame, source.Items, predicate));
        return Query(new(items.Domain, point => items.Has(point) & outcome(point).Holds, items.At), Fails(source, outcome));
    }

    private static CollectionValue Select(Frame frame, CollectionValue source, FunctionValue selector)
    {
        var (items, outcome) = (source.Items, Apply(frame, source.Items, selector));
        return Query(new(items.Domain, point => items.Has(point) & !outcome(point).Throws, point => outcome(point).Value), Fails(source, outcome));
    }

    private static CollectionValue Query(Sequence items, Term throws) => throws.IsFalse ? items : new QueryValue(items, throws);

    private static Term Fails(CollectionValue source, Func<Term[], Outcome> outcome) => QueryValue.Of(source).Throws | Some(source.Items, point => outcome(point).Throws);

    private static Term Some(Sequence items, Func<Term[], Term> test) => items.Domain.Any(point => items.Has(point) is { IsFalse: false } present ? present & test(point) : false);

    // Each use of an item asks for its outcome several times, and nested queries would multiply that.
    private static Func<Term[], Outcome> Apply(Frame frame, Sequence items, FunctionValue function)
    {
        var known = new ConcurrentDictionary<Term, Outcome>();
        var key = new Symbol("#point", Sort.Number);
        return CollectionModel.Deferred(frame, point => known.GetOrAdd(Term.Apply(key, point), _ => function.Invoke(items.At(point))));
    }
}
