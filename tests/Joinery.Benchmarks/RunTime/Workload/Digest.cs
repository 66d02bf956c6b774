namespace Joinery.Benchmarks.RunTime.Workload;

/// <summary>Stands for a set of rows, in any order.</summary>
internal readonly record struct Digest(int Count, long Hashes)
{
    public static Digest Of(IEnumerable<Row> rows) => rows.Aggregate(default(Digest), (digest, row) => digest.With(row));

    public Digest With(Row row) => new(Count + 1, Hashes + Hash(row));

    public Digest Without(Row row) => new(Count - 1, Hashes - Hash(row));

    private static int Hash(Row row) => HashCode.Combine(row.Id, row.Title, row.Year, row.Price, row.Likes);
}
