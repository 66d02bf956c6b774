using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Analyzer.Translation;

/// <summary>LINQ's Sum, Min and Max. All three pass over nulls.</summary>
internal static class Aggregates
{
    public static Value? Call(Call call, Sequence source)
    {
        if (call.ResultShape is not ScalarShape shape || !shape.IsOrdered())
        {
            throw call.Frame.Refuse($"The prover does not read {call.Member.Quoted()} over '{call.ResultType.ShortName()}'");
        }

        var filler = Defaults.Of(shape);
        var items = source.Where(item => !item.IsNull()).Select(item => item.Present() as ScalarValue ?? filler);
        return call.Name switch
        {
            "Sum" when shape.Kind == ScalarKind.Amount => SumOfAmounts(call, items),
            "Sum" => Sum(call, items, shape),
            "Max" or "Min" => Extreme(call, items),
            _ => null,
        };
    }

    private static ScalarValue SumOfAmounts(Call call, Sequence items)
    {
        var total = items.Sum(call.Label, item => item.Term());
        return new(ScalarShape.Amount, total, call.Frame.Translator.DependsOnOrder(Sort.Number, total));
    }

    // The sum is checked at every step, so items of both signs can overflow in one order and not in another.
    private static ScalarValue Sum(Call call, Sequence items, ScalarShape shape)
    {
        var total = items.Sum(call.Label, item => item.Term());
        call.Frame.ThrowIf(!total.IsWithin(shape.Range));

        // With one sign throughout, no partial sum passes the total. Saying so lets a rule about signs settle the matter.
        var hasBothSigns = items.Any(item => item.Term() < 0) & items.Any(item => item.Term() > 0);
        if (!hasBothSigns.IsFalse)
        {
            var gains = items.Sum(call.Label + " gains", item => Term.Max(item.Term(), 0));
            var mayOverflow = (gains > shape.Range.Max!.Value) | (total - gains < shape.Range.Min!.Value);
            call.Frame.ThrowIf(mayOverflow.IsFalse ? false : hasBothSigns & mayOverflow & call.Frame.Translator.DependsOnOrder(Sort.Bool, total, gains));
        }

        return new(shape, total);
    }

    private static Value Extreme(Call call, Sequence items)
    {
        var any = CollectionModel.Any(items);
        call.Frame.ThrowIf(call.ResultType.IsNullable() ? false : !any);
        var best = (ScalarValue)items.Highest(item => call.Name == "Max" ? item.Term().AsNumber() : -item.Term().AsNumber());

        // Equal items can differ in form, and the first of them wins.
        best = best.Shape.HasForms ? new(best.Shape, best.Term, call.Frame.Translator.DependsOnOrder(Sort.Number, best.Term, best.Form)) : best;
        return call.ResultType.IsNullable() ? new OptionalValue(any, best) : best;
    }
}
