using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Analyzer.Translation;

/// <summary>Joinery's Table.</summary>
internal static class TableModel
{
    public static Value? Call(Call call, TableValue table)
    {
        var frame = call.Frame;
        switch (call.Name, call.Values.Skip(1).ToArray())
        {
            case ("Keys", []):
                return table.Keys;
            case ("ContainsKey", [var key]):
                return ScalarValue.Of(Find(frame, table, key).IsThere);
            case ("this[]", [var key]):
                return table.At(Require(frame, table, key));
            case ("TryGetValue", [var key, _]):
                var (point, isThere) = Find(frame, table, key);
                call.Outputs[1] = frame.Choose(isThere, table.At(point), frame.Default(call.Arguments[1].Type));
                return ScalarValue.Of(isThere);
            case ("Insert", [var given]):
                var row = Row(frame, table, given);
                frame.ThrowIf(table.Has(table.KeyOf(row)));
                return Guarded(frame, table.Put(row));
            case ("Update", [var key, FunctionValue change]):
                var own = Require(frame, table, key);
                var changed = Row(frame, table, frame.Take(change.Invoke(table.At(own))));
                frame.ThrowIf(!Term.AllEqual(table.KeyOf(changed), own));
                return Guarded(frame, table.Put(changed));
            case ("Delete", [var key]):
                return frame.Choose(Points.Fits(table.Shape.Key, key), Guarded(frame, table.Delete(Find(frame, table, key).Point)), table);
            default:
                return null;
        }
    }

    private static (Term[] Point, Term IsThere) Find(Frame frame, TableValue table, Value key)
    {
        var point = Points.Of(table.Shape.Key, SetModel.Element(frame, table.Shape.Key, key));
        return (point, Points.Fits(table.Shape.Key, key) & table.Has(point));
    }

    private static TableValue Guarded(Frame frame, TableValue table) =>
        new(table.Shape, table.Domain, CollectionModel.Deferred(frame, table.Has), CollectionModel.Deferred(frame, table.At), CollectionModel.Deferred(frame, table.WasDeleted), table.Source);

    private static Term[] Require(Frame frame, TableValue table, Value key)
    {
        var (point, isThere) = Find(frame, table, key);
        frame.ThrowIf(!isThere);
        return point;
    }

    private static RecordValue Row(Frame frame, TableValue table, Value given)
    {
        var row = (RecordValue)frame.Dereference(given);
        var parts = table.Shape.KeyFields.Select(field => (table.Shape.Row.Fields[field].Shape, Value: row.Fields[field]));
        return parts.All(part => frame.Knows(Points.Fits(part.Shape, SetModel.Element(frame, part.Shape, part.Value))))
            ? row
            : throw frame.Refuse("This may put null into a key that is not declared nullable");
    }
}
