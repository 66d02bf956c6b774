using Joinery.Prover.Coordination;
using Joinery.Prover.Model;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Search;

/// <summary>Any small change to a value. Each part of it is a choice, so that a run can be cut down to what matters.</summary>
internal static class Edits
{
    public static Value Of(Shape shape, Value current, Unknowns unknowns) => (shape, current) switch
    {
        (RecordShape record, RecordValue value) => new RecordValue(record, [.. record.Fields.Select((field, i) => Of(field.Shape, value.Fields[i], unknowns[field.Name]))]),
        (SetShape set, SetValue value) => unknowns.Items().Where(item => !item.IsBallast).Aggregate(value, (edited, item) => Toggled(edited, item.Pooled.Of(set.Element), item["#toggle"].Truth())),
        (TableShape table, TableValue value) => unknowns.Items().Where(item => !item.IsBallast).Aggregate(value, (edited, item) => Row(table, edited, item)),
        (RecentShape recent, RecentValue value) => new RecentValue(value.Items, value.Count, unknowns.List(recent.Element)),
        _ => Value.If(unknowns["#set"].Truth(), unknowns.Of(shape), current),
    };

    /// <summary>One call of any of the operations. They share arguments of one type, so that tables meet few keys.</summary>
    public static List<Call> Calls(IReadOnlyList<OperationModel> operations, Unknowns unknowns)
    {
        var (calls, shapes, isTaken) = (new List<Call>(), new List<Shape>(), Term.False);
        foreach (var operation in operations)
        {
            shapes.AddRange([.. operation.Parameters.Select(parameter => parameter.Shape).Distinct().Except(shapes)]);
            var arguments = operation.Parameters.Select((parameter, i) =>
                unknowns[FormattableString.Invariant($"{shapes.IndexOf(parameter.Shape)}-{operation.Parameters.Take(i).Count(earlier => earlier.Shape == parameter.Shape)}")].Of(parameter.Shape));
            var isMade = !isTaken & (calls.Count == operations.Count - 1 ? true : unknowns[FormattableString.Invariant($"#call{calls.Count}")].Truth());
            calls.Add(new(operation, [.. arguments], isMade));
            isTaken |= isMade;
        }

        return calls;
    }

    private static SetValue Toggled(SetValue set, Value element, Term isToggled) =>
        set.Combine(set.Cleared().Add(element), (has, isIt) => Term.If(isToggled & isIt, !has, has));

    private static TableValue Row(TableShape shape, TableValue table, Unknowns item)
    {
        var inserted = item["#new"].Row(shape, item.Pooled);
        var key = table.KeyOf(inserted);
        var left = table.DeleteIf(item["#delete"].Truth(), key);
        var updated = new RecordValue(shape.Row, [.. shape.Row.Fields.Select((field, i) =>
            shape.KeyFields.Contains(i) ? inserted.Fields[i] : Of(field.Shape, table.At(key).Fields[i], item[field.Name]))]);
        return left.PutIf(item["#write"].Truth(), (RecordValue)Value.If(left.Has(key), updated, inserted));
    }
}
