namespace Joinery.Benchmarks.RunTime.Workload;

/// <summary>An album as the workload gives it to a library and reads it back.</summary>
internal readonly record struct Row(string Id, string Title, int Year, decimal Price, long Likes)
{
    private const int TitleLength = 20;

    public static string Key(int number) => $"album-{number:000000}";

    /// <summary>The row with this number before any edit. Its strings are new, so that nothing shares them.</summary>
    public static Row Initial(int number)
    {
        var title = string.Create(TitleLength, number, static (letters, number) =>
        {
            for (var i = 0; i < letters.Length; i++)
            {
                letters[i] = (char)('a' + Draw(number, i, 26));
            }
        });
        return new(Key(number), title, 1950 + Draw(number, TitleLength, 80), (100 + Draw(number, TitleLength + 1, 9900)) / 100m, 0);
    }

    /// <summary>Touches every member, at next to no cost.</summary>
    public long Glance() => Id.Length + Title.Length + Year + Price.Scale + Likes;

    // SplitMix64's mixing, as a seeded Random for each row would cost more than the workload.
    private static int Draw(int number, int position, int bound)
    {
        var bits = (((ulong)number << 8) + (ulong)position + 1) * 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return (int)((bits ^ (bits >> 31)) % (ulong)bound);
    }
}
