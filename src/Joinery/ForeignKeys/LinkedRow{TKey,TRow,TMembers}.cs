namespace Joinery.Runtime;

/// <inheritdoc/>
internal sealed class LinkedRow<TKey, TRow, TMembers> : LinkedRow
    where TMembers : struct, IRowMembers<TMembers, TRow, TKey>
{
    private readonly LinkedTable<TKey, TRow, TMembers> _table;
    private readonly RowEntry<TRow, TMembers>? _before;
    private readonly RowEntry<TRow, TMembers> _opened;
    private readonly RowHistory<TRow, TMembers>? _historyBefore;
    private readonly RowHistory<TRow, TMembers> _historyOpened;
    private RowHistory<TRow, TMembers>? _history;
    private bool _isListed;

    public LinkedRow(LinkedTable<TKey, TRow, TMembers> table, TKey key, RowEntry<TRow, TMembers>? before, RowEntry<TRow, TMembers> entry, RowChange change)
        : base(table)
    {
        (_table, Key, _before, _opened, Change) = (table, key, before, entry, change);
        (IsShown, IsDoomed) = (WasShown, WasDoomed);
        _historyOpened = entry.History;
        _history = _historyBefore = before == entry ? _historyOpened : before?.History;
        View = ViewBefore = ViewOf(_history);
        if (change != RowChange.None)
        {
            Become(_historyOpened);
        }
    }

    public TKey Key { get; }

    public TMembers? ViewBefore { get; }

    public TMembers? View { get; private set; }

    public override string KeyText => $"{typeof(TRow).Name} {Text.Of(Key)}";

    public override string CanonicalKey => TMembers.CanonicalKey(Key);

    public Incarnation<TRow, TMembers>[] Inserts => _history?.Incarnations.Items ?? [];

    public override IEnumerable<Commit> LiveInserts => Inserts.Where(insert => insert.IsAlive(Conflict)).Select(static insert => insert.Insert);

    public override bool WasShown => _before is { IsShown: true };

    public override bool WasDoomed => _before is { IsDoomed: true };

    public override bool WasAlive => _historyBefore is { } history && history.IsAlive(Conflict);

    public override bool IsAlive => _history is { } history && history.IsAlive(Conflict);

    public override bool Existed => ViewBefore is not null;

    public override bool Exists => View is not null;

    public override PerReplica<RowDelete> DeletesBefore => _historyBefore?.Deletes ?? default;

    public override PerReplica<RowDelete> Deletes => _history?.Deletes ?? default;

    private DeleteConflict Conflict => _table.State.Conflict;

    public override bool IsStable(Predicate<Commit> isStable) => Array.TrueForAll(Inserts, insert => insert.IsStable(isStable));

    public override void Delete(Commit commit)
    {
        Become(Change == RowChange.Inserted ? _historyBefore : _historyBefore!.Value.Deleted(commit));
        Change = Change == RowChange.Inserted ? RowChange.None : RowChange.Deleted;
    }

    public override void Keep(Commit commit) => Become(_history!.Value.Kept(commit, Conflict));

    public override void Touch(Commit commit) => Become(_history!.Value.Touched(commit, Conflict));

    public override void Empty(Compactor sweep) => Become(_history!.Value.Emptied<TKey, TRow, TMembers>(sweep));

    /// <summary>Stores members that differ only in a foreign key's write.</summary>
    public void Write(TMembers members, Commit commit)
    {
        Become(IsWritten ? _history!.Value.Amended(members, Conflict) : _history!.Value.Updated(members, commit, Conflict));
        Change = IsWritten ? Change : RowChange.Updated;
    }

    public RowEntry<TRow, TMembers>? ToEntry()
    {
        if (_history is not { } history)
        {
            return null;
        }

        var isAsOpened = history.Incarnations.Items == _historyOpened.Incarnations.Items && IsShown == _opened.IsShown && IsDoomed == _opened.IsDoomed;
        return isAsOpened ? _opened : RowEntry<TRow, TMembers>.Of(history, Conflict, IsShown, IsDoomed);
    }

    private TMembers? ViewOf(RowHistory<TRow, TMembers>? history) => history is { HasRow: true } row ? row.View(Conflict).Members : null;

    private RowKeys<TMembers> Keys() => new(
        View,
        Inserts is { Length: > 1 } all && Array.FindAll(all, static insert => !insert.IsSuperseded) is { Length: > 1 } rivals
            ? Array.ConvertAll(rivals, static rival => rival.Members)
            : null);

    private void Become(RowHistory<TRow, TMembers>? history)
    {
        var indexed = Keys();
        (_history, View) = (history, ViewOf(history));
        var keys = Keys();
        foreach (var link in Table.ToParents)
        {
            ((IChildIndexer<TKey, TMembers>)link).Reindex(Key, indexed, keys);
        }

        if (!_isListed)
        {
            _isListed = true;
            _table.Changed.Add(this);
        }
    }
}
