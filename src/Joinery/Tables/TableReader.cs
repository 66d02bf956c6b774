namespace Joinery.Runtime;

/// <summary>Reads rows, and merges those that have commits which the receiver lacks into its entries.</summary>
internal sealed class TableReader<TKey, TRow, TMembers>(TableEntries<TKey, TRow, TMembers> entries, DeleteConflict conflict, StateReader input)
    where TMembers : struct, IRowMembers<TMembers, TRow, TKey>
{
    private const RowPiece Flags = RowPiece.More | RowPiece.HasMarks | RowPiece.HasTouches | RowPiece.Differs;

    private readonly ReadRecord _rows = input.Next;
    private readonly TMembers _unwritten = TMembers.Unwritten;
    private readonly List<Incarnation<TRow, TMembers>> _incarnations = [];
    private Commit _inserter = Commit.First;

    // What the receiver has of the row being read. It is looked up only where that is needed.
    private TreePlace _place;
    private RowEntry<TRow, TMembers>? _old;

    /// <summary>Gives the merged entries, and adds the keys that have changed to <paramref name="changes"/>.</summary>
    public TableEntries<TKey, TRow, TMembers> Read(List<(TKey Key, RowChange Change)>? changes)
    {
        var batch = new TableEntries<TKey, TRow, TMembers>.Batch(entries);
        TKey key = default!;
        input.IsInRow = true;
        for (int count = input.Count(), i = 0; i < count; i++)
        {
            var previous = key;
            key = TMembers.DecodeKey(previous, input);
            var unwritten = TMembers.WithKey(_unwritten, key);
            ByteReader.Require(i == 0 || TMembers.CompareKeys(previous, key) < 0, "rows are out of order");
            input.HasNews = false;
            if (ReadRow(key, unwritten) is { } entry)
            {
                batch.Put(_place, key, _old, entry);
                changes?.Add((key, RowChange.Merged));
            }
        }

        (input.IsInRow, input.Origin) = (false, Commit.First);
        return batch.ToEntries();
    }

    /// <summary>The key's merged entry, or null if the row brings nothing.</summary>
    private RowEntry<TRow, TMembers>? ReadRow(TKey key, in TMembers unwritten)
    {
        var piece = ReadPiece();
        if ((piece & RowPiece.Other) == RowPiece.Update)
        {
            Locate(key);
            var update = ReadUpdate(piece, unwritten, out var isGone);
            return input.HasNews && !isGone ? Merged(update) : null;
        }

        if ((piece & (RowPiece.Other | RowPiece.More)) == RowPiece.Insert)
        {
            var only = ReadIncarnation(piece, key, unwritten);
            return input.HasNews ? Locate(key).Merged(only) : null;
        }

        var history = ReadWhole(piece, key, unwritten);
        return input.HasNews ? Locate(key).Merged(history) : null;
    }

    private TableReader<TKey, TRow, TMembers> Locate(TKey key)
    {
        _place = entries.Map.Locate(key, out var old);
        _old = (RowEntry<TRow, TMembers>?)old;
        return this;
    }

    private RowEntry<TRow, TMembers>? Merged(in Incarnation<TRow, TMembers> only) => _old switch
    {
        null when input.Compactor is null => RowEntry<TRow, TMembers>.Of(only, conflict),
        PlainEntry<TRow, TMembers> plain when input.Compactor is null && plain.Insert.Is(only.Insert) => plain.Merge(only, conflict),
        _ => Merged(new RowHistory<TRow, TMembers>(new([only]), default)),
    };

    private RowEntry<TRow, TMembers>? Merged(RowHistory<TRow, TMembers> history)
    {
        history = input.Compactor is { } compactor ? history.Compact(compactor) : history;
        if (history.Incarnations.Items is [])
        {
            return null;
        }

        history = _old?.History.Merge(history) ?? history;
        return RowEntry<TRow, TMembers>.Of(history, conflict, history.IsAlive(conflict));
    }

    // The receiver has the insert that the sender means, or else a later one with its write id, which the sender has not seen.
    private Incarnation<TRow, TMembers> ReadUpdate(RowPiece piece, in TMembers unwritten, out bool isGone)
    {
        ByteReader.Require((piece & RowPiece.More) == 0, "an update of a row is not alone");
        _inserter = (piece & RowPiece.Differs) != 0 ? input.Inserter() : _inserter;
        var insert = _old?.InsertBy(_inserter.Replica);

        // An update of an insert that is gone here must still be read past, and the earliest time stands in for that insert's.
        input.IsOriginGuessed = isGone = !(insert?.Time <= _inserter.Time);
        var update = ReadContent(piece, isGone ? new(_inserter.Replica, Math.Min(_inserter.Time, 1)) : insert!, unwritten);
        input.IsOriginGuessed = false;
        ByteReader.Require(insert is not null || !input.HasNews, "they update a row that was never inserted");
        return update;
    }

    private RowHistory<TRow, TMembers> ReadWhole(RowPiece piece, TKey key, TMembers unwritten)
    {
        _incarnations.Clear();
        PerReplica<RowDelete> deletes = default;
        for (; ; piece = ReadPiece())
        {
            if ((piece & RowPiece.Other) == RowPiece.Other)
            {
                input.Origin = Commit.First;
                deletes = new(ItemBytes.Decode<RowDelete, RowDelete.Bytes>(default, input));
            }
            else
            {
                var incarnation = ReadIncarnation(piece, key, unwritten);
                ByteReader.Require(_incarnations is [] || Commit.CompareOwners(_incarnations[^1].Insert, incarnation.Insert) < 0, "a row's inserts are out of order");
                _incarnations.Add(incarnation);
            }

            if ((piece & RowPiece.More) == 0)
            {
                ByteReader.Require(_incarnations.Count > 0, "a row has no insert");
                return new(new([.. _incarnations]), deletes);
            }
        }
    }

    private Incarnation<TRow, TMembers> ReadIncarnation(RowPiece piece, TKey key, TMembers unwritten)
    {
        ByteReader.Require((piece & RowPiece.Other) != RowPiece.Update, "an update of a row is not alone");
        var insert = input.Insert();
        if ((piece & RowPiece.Other) == RowPiece.Superseded)
        {
            return new(insert, true, unwritten, default, default);
        }

        if ((piece & RowPiece.Differs) != 0)
        {
            var own = TMembers.DecodeKey(key, input);
            unwritten = TMembers.WithKey(unwritten, own);
            ByteReader.Require(TMembers.CompareKeys(own, key) == 0, "a row has two keys");
        }

        return ReadContent(piece, insert, unwritten);
    }

    private Incarnation<TRow, TMembers> ReadContent(RowPiece piece, Commit insert, in TMembers unwritten)
    {
        input.Origin = insert;
        var marks = (piece & RowPiece.HasMarks) != 0 ? default(SlotBytes<RowMark, MarkBytes>).Read(input) : default;
        var touches = (piece & RowPiece.HasTouches) != 0 ? default(SlotBytes<bool, FlagValue>).Read(input) : default;
        UnknownRecord? unknown = null;
        return new(insert, false, input.Members(unwritten, _rows, ref unknown), marks, touches) { Unknown = unknown };
    }

    private RowPiece ReadPiece()
    {
        var piece = (RowPiece)input.Unsigned(int.MaxValue);
        var known = RowPiece.Other | ((piece & RowPiece.Other) == RowPiece.Other ? RowPiece.More : Flags);
        return (piece & ~known) == 0 ? piece : throw MergeRefusedException.Newer("the piece of a row", (ulong)piece);
    }
}
