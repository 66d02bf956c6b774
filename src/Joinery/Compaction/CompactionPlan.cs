namespace Joinery.Runtime;

/// <summary>The compactions that were asked for, and how far they have come. A pass is a commit that compacts.</summary>
/// <param name="Sweeps">The rounds from which deleted rows are to be emptied, in order. All are later than <paramref name="Swept"/>.</param>
/// <param name="Swept">The round of the latest pass that did so.</param>
/// <param name="Due">The round in which all emptied rows are stable, so that a pass can drop them.</param>
/// <param name="Passed">The round of the latest pass. The state holds nothing that was stable and dead in that round.</param>
/// <param name="Pass">That pass, or null before the first.</param>
internal sealed record CompactionPlan(long[] Sweeps, long Swept, long Due, long Passed, Commit? Pass)
{
    public static CompactionPlan None { get; } = new([], 0, 0, 0, null);

    public bool IsUnderWay => Sweeps.Length > 0 || Due > Passed;

    public bool WaitsForRoundAfter(long round) => Due > round || (Sweeps is [.., var last] && last > round);

    public bool IsSweepDue(long round) => Sweeps is [var first, ..] && first <= round;

    public bool IsPassDue(long round) => (Passed < Due && Due <= round) || Array.Exists(Sweeps, sweep => Passed < sweep && sweep <= round);

    /// <summary>Asks for a compaction of all commits up to a round.</summary>
    public CompactionPlan Asking(long round) => Merge(None with { Sweeps = [round + Rounds.SettledLag] });

    public CompactionPlan AfterPass(Commit pass, long round, bool hasSwept, bool hasEmptiedRows) =>
        Merge(new([], hasSwept ? round : 0, hasEmptiedRows ? round + Rounds.StableLag : 0, round, pass));

    public CompactionPlan Merge(CompactionPlan other)
    {
        if (ReferenceEquals(this, other))
        {
            return this;
        }

        var swept = Math.Max(Swept, other.Swept);
        var isOtherLater = Passed != other.Passed ? Passed < other.Passed : Pass is null || (other.Pass is not null && Commit.IsAtMost(Pass, other.Pass));
        var latest = isOtherLater ? other : this;
        return new([.. Sweeps.Union(other.Sweeps).Where(sweep => sweep > swept).Order()], swept, Math.Max(Due, other.Due), latest.Passed, latest.Pass);
    }
}
