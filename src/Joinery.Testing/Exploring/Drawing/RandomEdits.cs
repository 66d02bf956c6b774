using System.Collections.Immutable;
using System.Globalization;

namespace Joinery.Testing;

/// <summary>Draws the changes that a function passed to Update might make. The replica refuses those that are not allowed.</summary>
internal sealed class RandomEdits(RandomValues values)
{
    public object Record(object record, Choices choices)
    {
        var shape = RecordShape.Of(record.GetType())!;
        var members = shape.Members.Where(member => !member.IsKey).ToList();
        var copy = shape.Copy(record);
        for (var goesOn = members.Count > 0; goesOn; goesOn = choices.Weighted(3, 2) == 1)
        {
            var member = choices.AnyOf(members);
            member.Field.SetValue(copy, Member(member, member.Of(copy), choices));
        }

        return copy;
    }

    private static object? Moved(object number, object? amount, bool isUp) =>
        decimal.TryParse(ValueText.Of(number), CultureInfo.InvariantCulture, out var from) && decimal.TryParse(ValueText.Of(amount), CultureInfo.InvariantCulture, out var by)
        && Math.Max(Math.Abs(from), Math.Abs(by)) < decimal.MaxValue / 2
            ? Pools.Number(number.GetType(), ValueText.Of(isUp ? from + by : from - by))
            : null;

    private object? Member(StoredMember member, object? current, Choices choices)
    {
        var type = member.Field.FieldType;
        if (current is null)
        {
            return values.For(member, choices);
        }

        if (!member.IsRegister)
        {
            if (type.Is(typeof(Table<,>)))
            {
                return Table(current, choices);
            }

            if (type.Is(typeof(Recent<>)))
            {
                return values.Grown(current, choices);
            }

            if (type.Is(typeof(ImmutableHashSet<>)))
            {
                var item = values.Of(type.GenericTypeArguments[0], choices);
                return current.Call((bool)current.Call("Contains", (0, item)) ? "Remove" : "Add", (0, item));
            }

            if (RecordShape.Of(type) is { } shape)
            {
                return shape.IsLattice ? Raised(current, choices) : Record(current, choices);
            }
        }

        return current is bool flag && type == typeof(bool) ? !flag
            : Pools.IsNumber(current.GetType()) && choices.Weighted(2, 1, 1) is > 0 and var way ? Moved(current, values.Of(type, choices), isUp: way == 1) ?? current
            : values.For(member, choices);
    }

    private object Table(object table, Choices choices)
    {
        var edit = choices.Weighted(4, 5, 2, 1);
        if (edit == 0 || Reflect.Items(table) is not { Count: > 0 } rows)
        {
            return values.Grown(table, choices);
        }

        var row = choices.AnyOf(rows)!;
        var key = Reflect.KeyOf(row);
        return edit switch
        {
            1 => table.GetType().GetMethod("Update")!.Call(table, key, Reflect.Function(row.GetType(), old => Record(old, choices)))!,
            2 => table.Call("Delete", (0, key)),
            _ => table.Call("Delete", (0, key)).Call("Insert", (1, Record(row, choices))),
        };
    }

    // A lattice may only move upward, which a merge with another value does if the lattice is sound.
    private object Raised(object current, Choices choices)
    {
        var type = current.GetType();
        var other = choices.Any(2) == 0 ? Record(current, choices) : values.Of(type, choices)!;
        try
        {
            return choices.Any(2) == 0 ? other : Lattice.Of(type).Merge(current, other);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new DiscardedValueException();
        }
    }
}
