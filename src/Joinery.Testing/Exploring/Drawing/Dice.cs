namespace Joinery.Testing;

/// <summary>The randomness of one run.</summary>
internal sealed class Dice(Random random)
{
    private readonly Dictionary<int, int> _last = [];

    public int Any(int count) => random.Next(count);

    /// <summary>Mostly a low number or the last one, so that keys collide and members agree.</summary>
    public int Small(int count) => _last[count] = random.Next(8) switch
    {
        < 2 when _last.TryGetValue(count, out var last) => last,
        < 4 => random.Next(Math.Min(count, 3)),
        < 6 => random.Next(Math.Min(count, 6)),
        _ => random.Next(count),
    };
}
