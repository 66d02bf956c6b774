using System.Globalization;

namespace Joinery.Tests;

/// <summary>A <see cref="Campus"/> as a plain graph, and random changes to it.</summary>
internal static class CampusRows
{
    private const int Keys = 3;

    public static Dictionary<RowName, (int Birth, RowName[] Parents)> Of(Campus campus) => new(
    [
        .. campus.Faculties.Select(row => Item(Name("Faculties", row.Id), row.Birth, Name("Lecturers", row.Dean))),
        .. campus.Lecturers.Select(row => Item(Name("Lecturers", row.Id), row.Birth, Name("Faculties", row.Faculty), Name("Lecturers", row.Sponsor))),
        .. campus.Handouts.Select(row => Item(Name("Handouts", row.Id), row.Birth, [.. row.Author.Select(author => Name("Lecturers", author))])),
    ]);

    public static int KeyOf(RowName row) => int.Parse(row.Key, CultureInfo.InvariantCulture);

    /// <summary>A row that can be asked for, with those of its descendants that can.</summary>
    public static HashSet<RowName> Group(Campus campus, Random random)
    {
        var rows = Of(campus).Where(row => row.Key.Table != "Handouts").ToList();
        HashSet<RowName> group = rows.Count == 0 ? [] : [random.Pick(rows).Key];
        while (rows.Find(row => !group.Contains(row.Key) && row.Value.Parents.Any(group.Contains)).Key is { } child)
        {
            group.Add(child);
        }

        return group;
    }

    /// <summary>An insert gives its row this <paramref name="birth"/>, and nothing else writes one.</summary>
    public static Campus Change(Campus campus, Random random, int birth)
    {
        int? Faculty() => random.Pick([null, .. campus.Faculties.Keys.Select(key => (int?)key)]);
        int? Lecturer() => random.Next(3) == 0 ? null : random.Pick([null, .. campus.Lecturers.Keys.Select(key => (int?)key)]);
        Table<int, TRow> Edit<TRow>(Table<int, TRow> table, Func<int, TRow> make, params Func<TRow, TRow>[] changes) => (random.Next(Keys), random.Next(8)) switch
        {
            (var key, _) when !table.ContainsKey(key) => table.Insert(make(key)),
            (var key, < 3) => table.Delete(key),
            (var key, 3) => table.Delete(key).Insert(make(key)),
            (var key, _) => table.Update(key, random.Pick(changes)),
        };
        return random.Next(5) switch
        {
            0 => campus with { Faculties = Edit(campus.Faculties, key => new(key, Lecturer(), birth), row => row with { Dean = Lecturer() }, row => row with { Edits = row.Edits + 1 }) },
            1 => campus with { Handouts = Edit(campus.Handouts, key => new(key, Lecturer(), birth), row => row with { Author = Lecturer() }, row => row with { Edits = row.Edits + 1 }) },
            _ => campus with
            {
                Lecturers = Edit(
                    campus.Lecturers,
                    key => new(key, Faculty(), Lecturer(), birth),
                    row => row with { Faculty = Faculty() },
                    row => row with { Sponsor = Lecturer() },
                    row => row with { Edits = row.Edits + 1 }),
            },
        };
    }

    private static RowName? Name(string table, int? key) => key is { } id ? new(table, id.ToString(CultureInfo.InvariantCulture)) : null;

    private static KeyValuePair<RowName, (int, RowName[])> Item(RowName? name, int birth, params RowName?[] parents) => new(name!, (birth, [.. parents.OfType<RowName>()]));
}
