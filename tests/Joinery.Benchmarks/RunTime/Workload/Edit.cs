namespace Joinery.Benchmarks.RunTime.Workload;

internal enum EditKind
{
    Year,
    Price,
    Like,
    Delete,
}

/// <summary>One commit on one row. It always changes the row, and each writer writes other values.</summary>
internal sealed record Edit(int Number, EditKind Kind, int Writer)
{
    public string Key { get; } = Row.Key(Number);

    public int Year { get; } = 2030 + Writer;

    public decimal Price { get; } = 100.01m + Writer + (Number % 99 / 100m);

    /// <summary>Sets the year, sets the price and adds a like, in turn.</summary>
    public static Edit[] Updates(IEnumerable<int> numbers, int writer) => [.. numbers.Select((number, i) => new Edit(number, (EditKind)(i % 3), writer))];

    public Row? After(Row row) => Kind switch
    {
        EditKind.Year => row with { Year = Year },
        EditKind.Price => row with { Price = Price },
        EditKind.Like => row with { Likes = row.Likes + 1 },
        _ => null,
    };
}
