namespace Joinery.Runtime;

/// <summary>Those of a state's commits that belong to a round or an earlier one.</summary>
/// <param name="starts">The starts of all later rounds, and maybe of others.</param>
/// <param name="round">The last round in the cut.</param>
internal readonly struct Cut(RoundStart[] starts, long round)
{
    /// <summary>Only meaningful for a commit of the state.</summary>
    public bool Includes(Commit commit) => round >= 0 && commit.Time <= Limit(commit.Replica);

    /// <summary>The time of the last commit in the cut of the writer whose latest commit this is, or zero.</summary>
    public long LastTime(Commit latest) => round < 0 ? 0 : Math.Min(latest.Time, Limit(latest.Replica));

    private long Limit(Guid writer)
    {
        var (low, high) = (0, starts.Length);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            var order = starts[middle].Commit.Replica.CompareTo(writer);
            (low, high) = order < 0 || (order == 0 && starts[middle].Round <= round) ? (middle + 1, high) : (low, middle);
        }

        return low < starts.Length && starts[low].Commit.Replica == writer ? starts[low].Before : long.MaxValue;
    }
}
