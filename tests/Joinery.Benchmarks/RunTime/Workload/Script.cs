namespace Joinery.Benchmarks.RunTime.Workload;

/// <summary>The rows and edits that every library gets at one size, and the rows that they must end with.</summary>
internal sealed class Script
{
    public const int Writers = 100;
    public const int EditsInSmallDelta = 10;

    private readonly Digest initial;

    public Script(int rows)
    {
        Rows = rows;
        initial = Digest.Of(NewRows());
        var shuffled = Enumerable.Range(0, rows).ToArray();
        new Random(1).Shuffle(shuffled);

        var share = rows / 100;
        Updates = Edit.Updates(shuffled.Take(10_000), writer: 1);
        Mine = Edit.Updates(shuffled[..share], writer: 1);
        Theirs = Edit.Updates(shuffled[share..(2 * share)], writer: 2);
        SmallDeltas = [.. Edit.Updates(shuffled.Take(1000), writer: 2).Chunk(EditsInSmallDelta)];

        // Of four rows, both write one, each deletes one that the other writes, and both delete one.
        MyConflicts = [.. Mine.Select((edit, i) => i % 4 is 1 or 3 ? edit with { Kind = EditKind.Delete } : edit)];
        TheirConflicts = [.. Edit.Updates(shuffled[..share], writer: 2).Select((edit, i) => i % 4 is 2 or 3 ? edit with { Kind = EditKind.Delete } : edit)];

        // Each writer likes the same five rows, and edits five of its own.
        OfEachWriter = [.. shuffled.Skip(5).Chunk(5).Take(Writers).Select((own, i) => (Edit[])
            [.. shuffled[..5].Select(number => new Edit(number, EditKind.Like, 3 + i)), .. Edit.Updates(own, 3 + i)])];
    }

    public int Rows { get; }

    public Edit[] Updates { get; }

    /// <summary>A random 1% of the rows.</summary>
    public Edit[] Mine { get; }

    /// <summary>Another 1%.</summary>
    public Edit[] Theirs { get; }

    public Edit[][] SmallDeltas { get; }

    public Edit[] MyConflicts { get; }

    public Edit[] TheirConflicts { get; }

    public Edit[][] OfEachWriter { get; }

    public IEnumerable<Row> NewRows() => Enumerable.Range(0, Rows).Select(Row.Initial);

    /// <summary>The table after these edits: the later write wins, likes add up, and a delete loses to any write of its row.</summary>
    public Digest After(IEnumerable<Edit> edits) => edits.GroupBy(edit => edit.Number).Aggregate(initial, (digest, ofRow) =>
    {
        var (row, writes) = (Row.Initial(ofRow.Key), ofRow.Where(edit => edit.Kind != EditKind.Delete).ToList());
        return writes.Count == 0 ? digest.Without(row) : digest.Without(row).With(writes.Aggregate(row, (before, edit) => edit.After(before).Value));
    });
}
