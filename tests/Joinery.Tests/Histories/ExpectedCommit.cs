namespace Joinery.Tests;

/// <summary>The specification of a commit: whether it is refused, what it shows, and what it records.</summary>
internal sealed class ExpectedCommit
{
    private readonly History _before;
    private readonly Step _step;
    private readonly HashSet<RowId> _replaced;
    private readonly HashSet<RowId> _written;
    private readonly Func<RowId, bool> _isStored;

    /// <param name="isStored">False for a hidden row that a compaction has emptied, so that deleting it once more dooms no child of a concurrent insert.</param>
    public ExpectedCommit(History before, Step step, IEnumerable<(RowId Id, PlainRow? Row)> edits, Func<RowId, bool>? isStored = null)
    {
        _isStored = isStored ?? (_ => true);
        (_before, _step, Result) = (before, step, new(before.Shown));
        var deleted = new HashSet<RowId>();
        foreach (var (id, row) in edits)
        {
            if (row is not null)
            {
                Result[id] = row;
            }
            else if (Result.Remove(id))
            {
                deleted.Add(id);
            }
        }

        _replaced = [.. deleted.Where(id => before.Shown.ContainsKey(id) && Result.ContainsKey(id))];
        _written = [.. Result.Keys.Where(id => _replaced.Contains(id) || before.Shown.GetValueOrDefault(id) != Result[id])];
        HashSet<RowId> known = [.. before.Shown.Keys, .. Result.Keys];
        bool Cascades(RowId child) => Parents(child).Any(key =>
            key.Rule.Cascade && (Result.ContainsKey(key.Parent) ? _replaced.Contains(key.Parent) && !_written.Contains(child) : known.Contains(key.Parent)));
        while (Result.Keys.Where(Cascades).ToList() is { Count: > 0 } lost)
        {
            lost.ForEach(id => Result.Remove(id));
        }

        IsRefused = Result.Keys.SelectMany(Parents).Any(key => !Result.ContainsKey(key.Parent));
        if (!IsRefused)
        {
            Record();
        }
    }

    public bool IsRefused { get; }

    public Dictionary<RowId, PlainRow> Result { get; }

    private IEnumerable<(KeyRule Rule, RowId Parent)> Parents(RowId id) => CompanyRows.Parents(id, Result[id]);

    private bool IsInserted(RowId id) => Result.ContainsKey(id) && (_replaced.Contains(id) || !_before.Shown.ContainsKey(id));

    private IEnumerable<int> RenewedKeys(RowId id) => Parents(id).Where(key => key.Rule.DeleteWins && _replaced.Contains(key.Parent)).Select(key => key.Rule.Index);

    private void Add(Act act, RowId id, Step[] inserts, MemberWrite[]? writes = null) => _step.Events.Add(new(_step, act, id, inserts, writes ?? []));

    private void Record()
    {
        var gone = _before.Shown.Keys.Where(id => !Result.ContainsKey(id) || _replaced.Contains(id)).ToList();
        var hiddenDescendants = _before.Least((id, found) =>
            !Result.ContainsKey(id) && _before.Doomed.Any(parent => (IsInserted(parent) || found.Contains(parent)) && _before.Names(id, parent)));
        foreach (var id in gone.Concat(hiddenDescendants))
        {
            _step.Events.Add(new(_step, Act.Delete, id, _before.Inserts(id), [], Dooms: _isStored(id)));
        }

        var written = Result.Keys.Where(id => _written.Contains(id) || RenewedKeys(id).Any()).ToList();
        written.ForEach(RecordWrite);

        var formerParents = gone.Concat(written).Where(_before.Shown.ContainsKey).SelectMany(id => CompanyRows.Parents(id, _before.Shown[id]));
        foreach (var id in formerParents.Concat(written.SelectMany(Parents)).Select(key => key.Parent).Distinct())
        {
            if (Result.ContainsKey(id) && !written.Contains(id) && !_before.IsAlive(id))
            {
                Add(Act.Keep, id, _before.Sources(id));
            }
        }

        foreach (var (_, id) in _step.Past.IsEmpty ? [] : written.SelectMany(Parents).Where(key => !key.Rule.DeleteWins))
        {
            Add(Act.Touch, id, IsInserted(id) ? [_step] : _before.Sources(id));
        }
    }

    private void RecordWrite(RowId id)
    {
        var (old, row) = (IsInserted(id) ? null : _before.Shown[id], Result[id]);
        List<MemberWrite> writes = [.. old is null ? [] : _before.Writes(id), new(_step, MemberWrite.Score, row.Score - (old?.Score ?? 0))];
        if (old?.Label != row.Label)
        {
            writes.Add(new(_step, MemberWrite.Label, row.Label));
        }

        writes.AddRange(Enumerable.Range(0, 2)
            .Where(index => old is null || old.Key(index) != row.Key(index) || RenewedKeys(id).Contains(index))
            .Select(index => new MemberWrite(_step, index, row.Key(index))));
        Add(old is null ? Act.Insert : Act.Update, id, old is null ? [_step] : _before.Sources(id), [.. writes]);
    }
}
