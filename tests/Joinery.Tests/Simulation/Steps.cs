using System.Collections.Immutable;

namespace Joinery.Tests;

/// <summary>The commits of a history that change the value. The first is the initial value.</summary>
internal sealed class Steps
{
    private readonly List<(Step Step, ulong Past, ReplicaVersion? Version)> _all = [(new(-1, []), 0, null)];

    public int Count => _all.Count;

    /// <summary>It leaves room for the steps that replicas make by themselves.</summary>
    public bool IsFull => Count >= 44;

    public (Step Step, ulong Past, ReplicaVersion? Version) this[int number] => _all[number];

    public static IEnumerable<int> Numbers(ulong set) => Enumerable.Range(0, 64 - (int)ulong.LeadingZeroCount(set)).Where(number => (set & (1UL << number)) != 0);

    public ImmutableHashSet<Step> In(ulong set) => [.. Numbers(set).Select(number => _all[number].Step)];

    /// <summary>Gives the step's bit. <paramref name="version"/> is the first that has it.</summary>
    public ulong Add(Step step, ulong past, ReplicaVersion version)
    {
        _all.Add((step, past, version));
        return 1UL << (Count - 1);
    }
}
