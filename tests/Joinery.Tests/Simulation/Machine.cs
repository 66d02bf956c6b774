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

    public (Capture State, ulong Seen) Backup { get; set; }

    /// <summary>Whether it was ever restored or retired, or is not enrolled. Only then may it be refused.</summary>
    public bool IsSuspect { get; set; }

    /// <summary>Machines reach each other only within one side of a partition.</summary>
    public int Side { get; set; }
}
