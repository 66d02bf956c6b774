namespace Joinery.Tests;

/// <summary>A row's table and key.</summary>
internal readonly record struct RowId(int Table, int Key);

/// <summary>The members of a row of any table of <see cref="Company"/>.</summary>
internal sealed record PlainRow(int Label, long Score, int? First, int? Second)
{
    public int? Key(int index) => index == 0 ? First : Second;
}

internal sealed record KeyRule(int Index, int ParentTable, bool DeleteWins, bool Cascade, bool IsNullable);

/// <summary>Treats the tables of <see cref="Company"/> alike.</summary>
internal static class CompanyRows
{
    public const int Seats = 3;

    public static readonly bool[] IsUpdateWins = [false, true, true, false];

    public static readonly KeyRule[][] Keys =
    [
        [new(0, 0, DeleteWins: false, Cascade: true, IsNullable: true)],
        [new(0, 0, DeleteWins: true, Cascade: true, IsNullable: false), new(1, 2, DeleteWins: false, Cascade: false, IsNullable: true)],
        [new(0, 1, DeleteWins: false, Cascade: true, IsNullable: true), new(1, 2, DeleteWins: true, Cascade: false, IsNullable: true)],
        [new(0, 1, DeleteWins: false, Cascade: true, IsNullable: false), new(1, 2, DeleteWins: true, Cascade: true, IsNullable: false)],
    ];

    public static Company Empty => new(Table<int, Unit>.Empty, Table<int, Team>.Empty, Table<int, Person>.Empty, Table<(int, int), Seat>.Empty);

    public static RowId SeatId(int team, int person) => new(Seats, (team * 10) + person);

    public static IEnumerable<(KeyRule Rule, RowId Parent)> Parents(RowId id, PlainRow row) =>
        Keys[id.Table].Where(rule => row.Key(rule.Index) is not null).Select(rule => (rule, new RowId(rule.ParentTable, row.Key(rule.Index).Value)));

    public static Dictionary<RowId, PlainRow> Read(Company c) => Enumerable.Empty<(RowId, PlainRow)>()
        .Concat(c.Units.Select(u => (new RowId(0, u.Id), new PlainRow(u.Label, u.Score, u.Parent, null))))
        .Concat(c.Teams.Select(t => (new RowId(1, t.Id), new PlainRow(t.Label, t.Score, t.Unit, t.Lead))))
        .Concat(c.People.Select(p => (new RowId(2, p.Id), new PlainRow(p.Label, p.Score, p.Team, p.Mentor))))
        .Concat(c.Seats.Select(s => (SeatId(s.Team, s.Person), new PlainRow(s.Label, s.Score, s.Team, s.Person))))
        .ToDictionary();

    /// <summary>Inserts or updates the row, or deletes it if <paramref name="row"/> is null.</summary>
    public static Company Put(Company c, RowId id, PlainRow? row) => id.Table switch
    {
        0 => c with { Units = Put(c.Units, id.Key, row is null ? null : new(id.Key, row.Label, row.Score, row.First)) },
        1 => c with { Teams = Put(c.Teams, id.Key, row is null ? null : new(id.Key, row.Label, row.Score, row.First.Value, row.Second)) },
        2 => c with { People = Put(c.People, id.Key, row is null ? null : new(id.Key, row.Label, row.Score, row.First, row.Second)) },
        _ => c with { Seats = Put(c.Seats, (id.Key / 10, id.Key % 10), row is null ? null : new(row.First.Value, row.Second.Value, row.Label, row.Score)) },
    };

    public static Table<TKey, TRow> Put<TKey, TRow>(Table<TKey, TRow> table, TKey key, TRow? row) =>
        row is null ? table.Delete(key) : table.ContainsKey(key) ? table.Update(key, _ => row) : table.Insert(row);
}
