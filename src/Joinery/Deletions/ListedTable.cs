namespace Joinery.Runtime;

/// <summary>One table of a <see cref="TableList"/>, whatever its types.</summary>
internal abstract class ListedTable(string name)
{
    public string Name => name;

    public abstract LinkedTable Linked { get; }

    /// <summary>Describes the row with a key that a user gave.</summary>
    /// <exception cref="UpdateRefusedException">No such row is shown.</exception>
    public abstract RequestedRow Describe(object? key);

    /// <summary>Null if the state has no entry for it.</summary>
    /// <exception cref="MergeRefusedException">Its bytes are not those of its key.</exception>
    public abstract LinkedRow? Find(RequestedRow row);

    /// <summary>The rows to which a commit did more than delete them, given this table before it.</summary>
    public abstract IEnumerable<LinkedRow> UpheldBy(Commit commit, ListedTable before);

    /// <summary>The table's state, and its value without those of the rows that are its own.</summary>
    public abstract KeyValuePair<object, object> Without(IEnumerable<LinkedRow> rows);
}

/// <inheritdoc/>
internal sealed class ListedTable<TKey, TRow, TMembers>(string name, LinkedTable<TKey, TRow, TMembers> linked) : ListedTable(name)
    where TMembers : struct, IRowMembers<TMembers, TRow, TKey>
{
    public override LinkedTable Linked => linked;

    private TableState<TKey, TRow, TMembers> State => linked.State;

    public override RequestedRow Describe(object? key)
    {
        if (key is not TKey typed || linked.Find(typed) is not { IsShown: true } row)
        {
            throw DeletionRefusals.Of(Name, $"no {typeof(TRow).Name} has the key {Text.Of(key)}.");
        }

        var bytes = new ByteWriter();
        TMembers.EncodeKey(default!, typed, bytes);
        return new(new(Name, row.CanonicalKey), bytes.Written.ToArray(), [.. row.LiveInserts]);
    }

    public override LinkedRow? Find(RequestedRow row) => linked.Find(KeyOf(row));

    public override IEnumerable<LinkedRow> UpheldBy(Commit commit, ListedTable before) =>
        from row in RowDifference<TKey, TRow, TMembers>.Between(((ListedTable<TKey, TRow, TMembers>)before).State, State)
        where row.After is { } entry && Array.Exists(entry.History.Incarnations.Items, insert => IsUpheldBy(commit, insert))
        select linked.Find(row.Key)!;

    public override KeyValuePair<object, object> Without(IEnumerable<LinkedRow> rows) => new(
        State,
        rows.Where(row => row.Table == linked).Aggregate(State.Value, static (table, row) => table.Delete(((LinkedRow<TKey, TRow, TMembers>)row).Key)));

    private static TKey KeyOf(RequestedRow row)
    {
        try
        {
            var input = new ByteReader(row.Key);
            var key = TMembers.DecodeKey(default!, input);
            input.End();
            ByteReader.Require(key is not null && TMembers.CanonicalKey(key) == row.Name.Key, "a deletion names one key and holds another");
            return key;
        }
        catch (Exception error) when (error is not (MergeRefusedException or OutOfMemoryException))
        {
            // The constructor of a key runs on values from outside.
            throw MergeRefusedException.Damaged($"the key of a deletion makes the code of {typeof(TRow).Name} throw {error.GetType().Name}", error);
        }
    }

    private static bool IsUpheldBy(Commit commit, Incarnation<TRow, TMembers> insert) => commit.Is(insert.Insert)
        || Array.Exists(insert.Marks.Items, mark => commit.Is(mark.Commit) && mark.Value != RowMark.Deleted)
        || Array.Exists(insert.Touches.Items, touch => commit.Is(touch.Commit) && touch.Value);
}
