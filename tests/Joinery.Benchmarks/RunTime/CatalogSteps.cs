using Joinery.Benchmarks.RunTime.Libraries;
using Joinery.Benchmarks.RunTime.Timing;
using Joinery.Benchmarks.RunTime.Workload;

namespace Joinery.Benchmarks.RunTime;

/// <summary>The catalog workload for one library at one size.</summary>
/// <remarks>
/// Each trial changes a fork of its own. Each merge and delta ends by reading the rows that it brought, so that work which
/// a library puts off is counted. Where a library caches, the sender is new in each trial too.
/// </remarks>
internal sealed class CatalogSteps
{
    private readonly Library library;
    private readonly Script script;
    private readonly ICopy shared;
    private readonly Dictionary<string, ICopy> senders = [];
    private readonly double heapOfRow;
    private byte[] theirBytes;
    private ICopy afterEachWriter;

    public CatalogSteps(Library library, Script script)
    {
        (this.library, this.script) = (library, script);
        var before = GC.GetTotalMemory(forceFullCollection: true);
        shared = Filled(library.Empty(), script.NewRows());
        if (library.CachesLazily)
        {
            // The heap of a table in use. FirstDelta times the filling of these caches.
            Glance(shared.Rows);
            Edited(script.Theirs).CloseDelta()();
        }

        heapOfRow = (double)(GC.GetTotalMemory(forceFullCollection: true) - before) / script.Rows;
    }

    /// <summary>Keeps the JIT from dropping reads.</summary>
    public long Seen { get; private set; }

    private ICopy Theirs => Sender(nameof(Theirs), () => Edited(script.Theirs));

    private byte[] TheirBytes => theirBytes ??= Theirs.Encode();

    private byte[][] DeltaOfEachWriter => field ??= [.. script.OfEachWriter.Select(edits => Edited(edits).CloseDelta()())];

    private ICopy AfterEachWriter => afterEachWriter ??= Applied(shared.Fork(1), DeltaOfEachWriter);

    public IEnumerable<Step> Steps()
    {
        yield return new(Measure.Insert, Insert);
        yield return new(Measure.Update, () => Update(shared, []));
        yield return new(Measure.Merge, () => Merge(Theirs));
        yield return new(Measure.Encode, Encode);
        yield return new(Measure.MergeBytes, MergeBytes);
        yield return new(Measure.Decode, Decode);
        yield return new(Measure.SmallDelta, SmallDeltas);
        if (script.Theirs.Length <= library.LargestDelta)
        {
            yield return new(Measure.Delta, () => Delta(shared));
            yield return new(Measure.FirstDelta, () => Delta(Untouched()), MostRowsForPeers: 100_000);
        }

        yield return new(Measure.Unshared, () => Merge(Sender(nameof(Measure.Unshared), () => library.Decode(TheirBytes))), MostRowsForPeers: 100_000);
        if (library.IsCrdt)
        {
            yield return new(Measure.Conflicts, Conflicts, MostRowsForPeers: 100_000);
            yield return new(Measure.ManyDeltas, ManyDeltas, MostRowsForPeers: 10_000);
            yield return new(Measure.UpdateAfterMany, () => Update(AfterEachWriter, script.OfEachWriter), MostRowsForPeers: 10_000);
        }
    }

    /// <summary>Call it after the steps. A library that was too slow to encode has no snapshot.</summary>
    public IEnumerable<(Measure Measure, double? Bytes)> Sizes() =>
    [
        (Measure.DeltaSize, (double)Theirs.CloseDelta()().Length / script.Theirs.Length),
        (Measure.SnapshotSize, (double?)theirBytes?.Length / script.Rows),
        (Measure.HeapSize, heapOfRow),
    ];

    private static ICopy Filled(ICopy copy, IEnumerable<Row> rows)
    {
        foreach (var row in rows)
        {
            copy.Insert(row);
        }

        return copy;
    }

    private static ICopy Committed(ICopy copy, Edit[] edits)
    {
        foreach (var edit in edits)
        {
            copy.Commit(edit);
        }

        return copy;
    }

    private static ICopy Applied(ICopy copy, byte[][] deltas)
    {
        Array.ForEach(deltas, copy.ApplyDelta);
        return copy;
    }

    private Trial Insert()
    {
        var (copy, rows) = (library.Empty(), script.NewRows().ToArray());
        return new(() => Filled(copy, rows), () => Holds(copy), rows.Length);
    }

    private Trial Update(ICopy start, Edit[][] earlier)
    {
        var copy = start.Fork(2);
        return new(() => Committed(copy, script.Updates), () => Holds(copy, [.. earlier, script.Updates]), script.Updates.Length);
    }

    private Trial Merge(ICopy theirs) => Receive(shared, mine => mine.Merge(theirs));

    private Trial MergeBytes()
    {
        var state = TheirBytes;
        return Receive(shared, mine => mine.MergeBytes(state));
    }

    private Trial Delta(ICopy start)
    {
        var delta = Edited(script.Theirs, start).CloseDelta();
        return Receive(start, mine => mine.ApplyDelta(delta()));
    }

    private Trial Receive(ICopy start, Action<ICopy> takeTheirs)
    {
        var mine = Edited(script.Mine, start);
        return new(
            () =>
            {
                takeTheirs(mine);
                ReadEdited(mine, script.Theirs);
            },
            () => Holds(mine, script.Mine, script.Theirs));
    }

    // Decode checks a peer's bytes. Those of a new table have another history than the shared one, so they are checked here.
    private Trial Encode()
    {
        if (!library.CachesLazily)
        {
            var theirs = Theirs;
            return new(() => theirBytes = theirs.Encode(), () => Holds(theirs, script.Theirs));
        }

        var (copy, state) = (Edited(script.Theirs, Untouched()), Array.Empty<byte>());
        return new(() => state = copy.Encode(), () => Holds(library.Decode(state), script.Theirs));
    }

    private Trial Decode()
    {
        var (state, copy) = (TheirBytes, default(ICopy));
        return new(() => Glance((copy = library.Decode(state)).Rows), () => Holds(copy, script.Theirs));
    }

    private Trial SmallDeltas()
    {
        var (sender, receiver) = (shared.Fork(2), shared.Fork(1));
        var batches = library.ScansOnDelta ? script.SmallDeltas[..1] : script.SmallDeltas;
        var deltas = Array.ConvertAll(batches, edits => Committed(sender, edits).CloseDelta());
        return new(
            () =>
            {
                for (var i = 0; i < deltas.Length; i++)
                {
                    receiver.ApplyDelta(deltas[i]());
                    ReadEdited(receiver, batches[i]);
                }
            },
            () => Holds(receiver, batches),
            deltas.Length);
    }

    private Trial Conflicts()
    {
        // Their writes are the later ones on every library's clock.
        var mine = Edited(script.MyConflicts);
        Thread.Sleep(2);
        var theirs = Edited(script.TheirConflicts);
        return new(
            () =>
            {
                mine.Merge(theirs);
                ReadEdited(mine, script.TheirConflicts);
            },
            () => Holds(mine, script.MyConflicts, script.TheirConflicts));
    }

    private Trial ManyDeltas()
    {
        var (hub, deltas, edits) = (shared.Fork(1), DeltaOfEachWriter, script.OfEachWriter.SelectMany(own => own).ToArray());
        return new(() => ReadEdited(afterEachWriter = Applied(hub, deltas), edits), () => Holds(hub, edits));
    }

    /// <summary>The table with nothing cached in it.</summary>
    private ICopy Untouched() => library.CachesLazily ? Filled(library.Empty(), script.NewRows()) : shared;

    private ICopy Sender(string name, Func<ICopy> make) => library.CachesLazily ? make() : senders.GetValueOrDefault(name) ?? (senders[name] = make());

    private ICopy Edited(Edit[] edits, ICopy start = null) => Committed((start ?? shared).Fork(edits[0].Writer), edits);

    private void ReadEdited(ICopy copy, Edit[] edits)
    {
        foreach (var edit in edits)
        {
            Seen += copy.Find(edit.Key)?.Glance() ?? 0;
        }
    }

    private void Glance(IEnumerable<Row> rows)
    {
        foreach (var row in rows)
        {
            Seen += row.Glance();
        }
    }

    private bool Holds(ICopy copy, params Edit[][] edits) => Digest.Of(copy.Rows) == script.After(edits.SelectMany(some => some));
}
