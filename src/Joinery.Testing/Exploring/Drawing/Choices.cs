namespace Joinery.Testing;

/// <summary>The decisions of one step: recorded ones, and after them random ones or zeros. Zero is always the simplest.</summary>
internal sealed class Choices(int[] recorded, Dice? dice)
{
    private readonly List<int> _made = [];

    public int[] Made => [.. _made];

    public int Any(int count) => Make(count, dice?.Any(count));

    public int Small(int count) => Make(count, dice?.Small(count));

    public bool Seldom() => Weighted(3, 1) == 1;

    public int Weighted(params int[] weights)
    {
        var (roll, choice) = (dice?.Any(weights.Sum()) ?? 0, 0);
        while ((roll -= weights[choice]) >= 0)
        {
            choice++;
        }

        return Make(Array.FindLastIndex(weights, weight => weight > 0) + 1, choice);
    }

    public T AnyOf<T>(IReadOnlyList<T> items) => items[Any(items.Count)];

    private int Make(int count, int? random)
    {
        _made.Add(_made.Count < recorded.Length ? recorded[_made.Count] % count : random ?? 0);
        return _made[^1];
    }
}
