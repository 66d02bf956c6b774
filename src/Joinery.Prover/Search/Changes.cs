using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Search;

/// <param name="Member">The record's own member that it is in.</param>
/// <param name="Text">What a replica does, such as "sets Start = 3".</param>
/// <param name="Register">What it writes, if the order of two such writes can matter.</param>
internal sealed record Change(string Member, string Text, string? Register = null);

/// <summary>The difference between two constant values of a record, in words.</summary>
internal static class Changes
{
    public static IEnumerable<Change> Between(Value before, Value after) => Fields((RecordValue)before, (RecordValue)after, member: null, string.Empty);

    private static IEnumerable<Change> Fields(RecordValue before, RecordValue after, string? member, string prefix) =>
        before.Shape.Fields.SelectMany((field, i) => Of(before.Fields[i], after.Fields[i], member ?? field.Name, prefix + field.Name));

    private static IEnumerable<Change> Of(Value before, Value after, string member, string path) => (before, after) switch
    {
        (RecordValue old, RecordValue now) => Fields(old, now, member, path + "."),
        (TableValue old, TableValue now) => Rows(old, now, member, path),
        (_, RecentValue now) => Listed(Spelling.ItemsOf(now.Pushes), items => new(member, $"pushes {items} to {path}", path)),
        _ when Value.Same(before, after).IsTrue => [],
        (SetValue old, SetValue { IsSiblings: false } now) =>
        [
            .. Listed(Spelling.ItemsOf(now).Where(item => old.Contains(item).IsFalse), items => new(member, $"adds {items} to {path}")),
            .. Listed(Spelling.ItemsOf(old).Where(item => now.Contains(item).IsFalse), items => new(member, $"removes {items} from {path}")),
        ],
        _ => [new(member, $"sets {path} = {Spelling.Of(after)}", path)],
    };

    private static IEnumerable<Change> Rows(TableValue before, TableValue after, string member, string path)
    {
        bool Stays(Term[] key) => (before.Has(key) & after.Has(key) & !after.WasDeleted(key)).IsTrue;
        Value Key(RecordValue row) => Points.ValueAt(before.Shape.Key, before.KeyOf(row));
        var (old, now) = (Spelling.ItemsOf(before).Cast<RecordValue>().ToList(), Spelling.ItemsOf(after).Cast<RecordValue>().ToList());
        return
        [
            .. Listed(old.Where(row => !Stays(before.KeyOf(row))).Select(Key), keys => new(member, $"deletes {keys} from {path}")),
            .. Listed(now.Where(row => !Stays(after.KeyOf(row))), rows => new(member, $"inserts {rows} into {path}")),
            .. now.Where(row => Stays(after.KeyOf(row))).SelectMany(row => Fields(before.At(after.KeyOf(row)), row, member, $"{path}[{Spelling.Of(Key(row))}].")),
        ];
    }

    private static IEnumerable<Change> Listed(IEnumerable<Value> items, Func<string, Change> change) =>
        items.Select(Spelling.Of).ToList() is { Count: > 0 } texts ? [change(Spelling.Listed(texts))] : [];
}
