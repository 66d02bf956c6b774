using Joinery.Analyzer.Tests.Translation;
using Joinery.Prover.Model;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Analyzer.Tests.Harness;

/// <summary>One change, made twice.</summary>
/// <param name="Real">The changed object.</param>
/// <param name="Meaning">Makes the same change to the prover's value.</param>
/// <param name="Text">What was done, for a failure's message.</param>
internal sealed record Edit(object Real, Func<Value, Value> Meaning, string Text)
{
    public static Edit None(object current) => new(current, value => value, "");

    public Edit Then(Edit next) => new(next.Real, value => next.Meaning(Meaning(value)), $"{Text} {next.Text}".Trim());
}

/// <summary>The changes that a user's update function might make, allowed or not.</summary>
internal sealed class RandomEdits(Random random, Spread counters)
{
    private readonly RandomValues values = new(random, counters);

    /// <summary>A value to start from, which may be refused.</summary>
    public object Initial(LoadedModel model)
    {
        values.Lean();
        return values.Of(model.Meaning.Shape, model.Type);
    }

    public Edit Next(LoadedModel model, object current)
    {
        values.Lean();
        return Record(model.Meaning.Shape, current);
    }

    /// <summary>Small values, so that keys and locks collide.</summary>
    public object[] Arguments(LoadedModel model, OperationModel operation)
    {
        values.Lean();
        return [.. model.ParameterTypes(operation).Select((type, i) => values.Of(operation.Parameters[i].Shape, type, random.Next(2) == 0 ? Spread.Keys : Spread.Small))];
    }

    private Edit Of(Shape shape, Type type, object current, Spread spread) => shape switch
    {
        RecordShape { Name.Length: > 0 } record => Record(record, current),
        SetShape set => Several(current, held => Toggle(set, held)),
        RecentShape recent => Several(current, held => Push(recent, held)),
        TableShape table => Several(current, held => Row(table, held)),
        _ => Replace(shape, values.Of(shape, type, spread)),
    };

    private static Edit Replace(Shape shape, object real) => new(real, _ => ValueConverter.ToValue(real, shape), new ValueText(withForms: true).Of(real, shape));

    private Edit Several(object current, Func<object, Edit> change) =>
        Enumerable.Range(0, random.Next(3) == 0 ? random.Next(2, 5) : 1).Aggregate(Edit.None(current), (edit, _) => edit.Then(change(edit.Real)));

    private Edit Record(RecordShape shape, object current)
    {
        var (type, edit) = (current.GetType(), Edit.None(current));
        var (sure, odds) = (random.Next(shape.Fields.Count), random.GetItems([1, 2, 4, 16], 1)[0]);
        foreach (var (position, field) in shape.Fields.Index().Where(member => member.Index == sure || random.Next(odds) == 0))
        {
            // A table refuses a changed key itself, before any replica sees it.
            if (type.Marks(field.Name).Contains(typeof(PrimaryKeyAttribute)) && (type.IsDefined(typeof(ReplicatedRowAttribute), false) || random.Next(8) > 0))
            {
                continue;
            }

            var (storage, copy) = (type.Storage(field.Name), Reflect.CopyOrBlank(edit.Real, type));
            var part = Of(field.Shape, storage.FieldType, storage.GetValue(current), values.SpreadOf(type, field.Name));
            part = type.Marks(field.Name).Contains(typeof(AdditiveAttribute)) && storage.GetValue(current) is decimal before ? Rescaling(before, part) : part;
            storage.SetValue(copy, part.Real);
            edit = edit.Then(new(copy, value => ((RecordValue)value).With(position, part.Meaning(((RecordValue)value).Fields[position])), $"{field.Name}={{{part.Text}}}"));
        }

        return edit;
    }

    // The prover keeps no scale for a counter. There, any form but 0 says that the scale changes.
    private static Edit Rescaling(decimal before, Edit edit) => edit with
    {
        Meaning = value => new ScalarValue(ScalarShape.Amount, ((ScalarValue)edit.Meaning(value)).Term, before.Scale == ((decimal)edit.Real).Scale ? 0 : 1),
    };

    private Edit Toggle(SetShape shape, object set)
    {
        var item = Replace(shape.Element, values.Of(shape.Element, set.GetType().GenericTypeArguments[0]));
        return (bool)set.Call("Contains", [item.Real])
            ? new(set.Call("Remove", [item.Real]), value => ((SetValue)value).Remove(item.Meaning(value)), "remove " + item.Text)
            : new(set.Call("Add", [item.Real]), value => ((SetValue)value).Add(item.Meaning(value)), "add " + item.Text);
    }

    private Edit Push(RecentShape shape, object recent)
    {
        var item = Replace(shape.Element, values.Of(shape.Element, recent.GetType().GenericTypeArguments[0]));
        return new(recent.Call("Push", [item.Real]), value => Pushed((RecentValue)value), "push " + item.Text);

        RecentValue Pushed(RecentValue value) =>
            new(value.Items, value.Count, ListValue.Of([.. new ValueText(withForms: true).Items(value.Pushes), item.Meaning(value)], Defaults.Of(shape.Element)));
    }

    private Edit Row(TableShape shape, object table)
    {
        var row = Replace(shape.Row, values.Of(shape.Row, table.GetType().GenericTypeArguments[1]));
        var key = row.Real.Key();
        Term[] Point(Value value) => ((TableValue)value).KeyOf((RecordValue)row.Meaning(value));
        Edit Insert(object into) => new(into.Call("Insert", row.Real), value => ((TableValue)value).Put((RecordValue)row.Meaning(value)), "insert " + row.Text);
        if (!(bool)table.Call("ContainsKey", key))
        {
            return Insert(table);
        }

        var delete = new Edit(table.Call("Delete", key), value => ((TableValue)value).Delete(Point(value)), $"delete {key}");
        var change = Record(shape.Row, table.Call("get_Item", key));
        return random.Next(6) switch
        {
            0 => delete.Then(Insert(delete.Real)),
            1 or 2 => delete,
            _ => new(
                table.Call("Update", key, Reflect.Giving(change.Real)),
                value => ((TableValue)value).Put((RecordValue)change.Meaning(((TableValue)value).At(Point(value)))),
                $"update {key} {change.Text}"),
        };
    }
}
