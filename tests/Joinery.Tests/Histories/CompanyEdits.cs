namespace Joinery.Tests;

/// <summary>Makes random edits of a <see cref="Company"/> with this many keys in each table.</summary>
internal sealed class CompanyEdits(Random random, int keys)
{
    public static readonly (RowId Id, PlainRow? Row)[] InitialRows =
    [
        (new(0, 0), new(0, 1, null, null)), (new(0, 1), new(0, 1, 0, null)), (new(1, 0), new(0, 1, 1, null)),
        (new(2, 0), new(0, 1, 0, null)), (new(2, 1), new(0, 1, 0, 0)), (CompanyRows.SeatId(0, 1), new(0, 1, 0, 1)),
    ];

    public static Company Apply(Company company, IEnumerable<(RowId Id, PlainRow? Row)> edits) => edits.Aggregate(company, (c, edit) => CompanyRows.Put(c, edit.Id, edit.Row));

    public static void AssertRows(Dictionary<RowId, PlainRow> expected, Company value, string who)
    {
        var rows = CompanyRows.Read(value);
        if (rows.Count != expected.Count || rows.Except(expected).Any())
        {
            Assert.Fail($"{who} lacks [{string.Join(", ", expected.Except(rows))}] and has [{string.Join(", ", rows.Except(expected))}].");
        }

        Assert.True(rows.Count == value.Units.Count + value.Teams.Count + value.People.Count + value.Seats.Count, "A table miscounts its rows.");
        Assert.True(rows.SelectMany(row => CompanyRows.Parents(row.Key, row.Value)).All(key => rows.ContainsKey(key.Parent)), "A child has no parent.");
    }

    /// <summary>The edits of one commit.</summary>
    public List<(RowId Id, PlainRow? Row)> Next(Dictionary<RowId, PlainRow> shown) => [.. Enumerable.Range(0, random.Pick(1, 1, 2, 4)).SelectMany(_ => RandomEdits(shown))];

    private (RowId, PlainRow?)[] RandomEdits(Dictionary<RowId, PlainRow> shown)
    {
        var table = random.Next(4);
        var parents = CompanyRows.Keys[table].Select(rule => RandomParent(rule, shown)).Append(null).ToArray();
        var id = table == CompanyRows.Seats ? CompanyRows.SeatId(parents[0].Value, parents[1].Value) : new(table, random.Next(keys));
        var fresh = new PlainRow(random.Next(3), random.Next(5), parents[0], parents[1]);
        return (shown.GetValueOrDefault(id), random.Next(8)) switch
        {
            (null, _) => [(id, fresh)],
            (_, < 3) => [(id, null)],
            (_, 3) => [(id, null), (id, fresh)],
            (var row, 4) => [(id, row with { First = fresh.First })],
            (var row, 5) => [(id, row with { Second = fresh.Second })],
            (var row, _) => [(id, row with { Label = fresh.Label, Score = fresh.Score })],
        };
    }

    private int? RandomParent(KeyRule rule, Dictionary<RowId, PlainRow> shown)
    {
        var present = shown.Keys.Where(id => id.Table == rule.ParentTable).Select(id => id.Key).Order().ToList();
        return rule.IsNullable && (present.Count == 0 || random.Next(3) == 0) ? null
            : present.Count == 0 || random.Next(12) == 0 ? random.Next(keys)
            : random.Pick(present);
    }
}
