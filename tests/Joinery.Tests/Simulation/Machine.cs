using System.Collections.Immutable;

namespace Joinery.Tests;

/// <summary>A simulated machine: its replica, and the commits that the network's own records say it has.</summary>
internal sealed class Machine
{
    public required IReplica Replica { get; set; }

    /// <summary>The number of the replica's write id.</summary>
    public required int Writer { get; set; }

    /// <summary>One bit for each step.</summary>
    public required ulong Seen { get; set; }

    /// <summary>The steps that the replica has called stable.</summary>
    public ulong Stable { get; set; }

    public (byte[] Bytes, ulong Seen) Backup { get; set; }

    /// <summary>Whether it was ever restored or retired, or is not enrolled. Only then may it be refused.</summary>
    public bool IsSuspect { get; set; }

    /// <summary>Machines reach each other only within one side of a partition.</summary>
    public int Side { get; set; }

    public byte[] Bytes => Replica.ChangesSince(ReplicaVersion.None);
}

/// <summary>The commits of a history that change the value. The first is the initial value.</summary>
internal sealed class Steps
{
    private readonly List<(Step Step, ulong Past, ReplicaVersion? Version)> _all = [(new(-1, []), 0, null)];

    public int Count => _all.Count;

    public bool IsFull => Count == 64;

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
