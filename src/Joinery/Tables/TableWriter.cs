namespace Joinery.Runtime;

/// <summary>Writes the rows of a table that have commits which the receiver lacks.</summary>
internal sealed class TableWriter<TKey, TRow, TMembers>(StateWriter output)
    where TMembers : struct, IRowMembers<TMembers, TRow, TKey>
{
    private readonly WrittenRecord _rows = output.Next;
    private readonly Since _since = output.Since;
    private Guid _inserter;
    private TKey _previous = default!;

    public bool Write(TableEntries<TKey, TRow, TMembers> entries)
    {
        var changed = CommitSummary.Changed(entries.Map, _since, expected: _since.HasNothing ? entries.Shown : 0);
        if (changed.Count == 0)
        {
            return false;
        }

        output.Count(changed.Count);
        foreach (var entry in changed)
        {
            if (entry is PlainEntry<TRow, TMembers> plain)
            {
                WriteOnly(plain.Incarnation);
            }
            else if (((RowEntry<TRow, TMembers>)entry).History is var history && history is { Incarnations.Items: [{ IsSuperseded: false } only], Deletes.Items: [] })
            {
                WriteOnly(only);
            }
            else
            {
                // An update copies old writes from one incarnation to another, so with several, a commit's age says nothing.
                WriteWhole(history, WriteKey(history.StoredKey<TKey, TRow, TMembers>()));
            }
        }

        (output.Since, output.Origin) = (_since, Commit.First);
        return true;
    }

    private TKey WriteKey(TKey key)
    {
        TMembers.EncodeKey(_previous, key, output);
        return _previous = key;
    }

    private void WriteOnly(in Incarnation<TRow, TMembers> incarnation)
    {
        WriteKey(TMembers.StoredKey(incarnation.Members));
        if (!_since.Lacks(incarnation.Insert))
        {
            WriteUpdate(incarnation);
            return;
        }

        output.Since = Since.Nothing;
        var piece = Begin(RowPiece.Insert, incarnation, differs: false);
        output.Insert(incarnation.Insert);
        WriteContent(piece, incarnation);
    }

    private void WriteUpdate(in Incarnation<TRow, TMembers> incarnation)
    {
        output.Since = _since;
        var differs = incarnation.Insert.Replica != _inserter;
        var piece = Begin(RowPiece.Update, incarnation, differs);
        if (differs)
        {
            output.Inserter(_inserter = incarnation.Insert.Replica);
        }

        WriteContent(piece, incarnation);
    }

    private void WriteWhole(RowHistory<TRow, TMembers> history, TKey key)
    {
        output.Since = Since.Nothing;
        var left = history.Incarnations.Items.Length + (history.Deletes.Items.Length > 0 ? 1 : 0);
        foreach (ref readonly var incarnation in history.Incarnations.Items.AsSpan())
        {
            var more = --left > 0 ? RowPiece.More : 0;
            if (incarnation.IsSuperseded)
            {
                output.Count((int)(RowPiece.Superseded | more));
                output.Insert(incarnation.Insert);
                continue;
            }

            var own = TMembers.StoredKey(incarnation.Members);
            var piece = Begin(RowPiece.Insert | more, incarnation, TMembers.CompareKeyForms(own, key) != 0);
            output.Insert(incarnation.Insert);
            if ((piece & RowPiece.Differs) != 0)
            {
                TMembers.EncodeKey(key, own, output);
            }

            WriteContent(piece, incarnation);
        }

        if (left > 0)
        {
            output.Count((int)RowPiece.Other);
            output.Origin = Commit.First;
            ItemBytes.Encode(history.Deletes.Items, default(RowDelete.Bytes), output);
        }
    }

    private RowPiece Begin(RowPiece piece, in Incarnation<TRow, TMembers> incarnation, bool differs)
    {
        piece |= (incarnation.Marks.HasNews(output.Since) ? RowPiece.HasMarks : 0)
            | (incarnation.Touches.HasNews(output.Since) ? RowPiece.HasTouches : 0)
            | (differs ? RowPiece.Differs : 0);
        output.Count((int)piece);
        return piece;
    }

    private void WriteContent(RowPiece piece, in Incarnation<TRow, TMembers> incarnation)
    {
        output.Origin = incarnation.Insert;
        if ((piece & RowPiece.HasMarks) != 0)
        {
            default(SlotBytes<RowMark, MarkBytes>).Write(incarnation.Marks, output);
        }

        if ((piece & RowPiece.HasTouches) != 0)
        {
            default(SlotBytes<bool, FlagValue>).Write(incarnation.Touches, output);
        }

        output.Members(incarnation.Members, _rows, incarnation.Unknown);
    }
}
