namespace Joinery.Runtime;

/// <summary>Who is enrolled and retired, how far their acknowledgements have come, and what waits for them. Every change is a commit.</summary>
/// <param name="Rounds">The round of each commit.</param>
/// <param name="Enrolled">Never a retired replica.</param>
/// <param name="Retired">Kept for good, as they say who holds their rights.</param>
/// <param name="Compaction">The compactions.</param>
internal sealed record RosterState(Rounds Rounds, PerReplica<Enrollment> Enrolled, PerReplica<Retirement> Retired, CompactionPlan Compaction)
{
    public static RosterState None { get; } = new(default, default, default, CompactionPlan.None);

    public long Round => Rounds.Number;

    public bool IsEmpty => ReferenceEquals(this, None);

    /// <summary>The enrolled replicas that have yet to acknowledge the current round.</summary>
    public IEnumerable<Guid> Awaited => Enrolled.Items.Where(replica => replica.Round < Round).Select(replica => replica.Id);

    /// <summary>Whether a compaction or a retirement needs more rounds.</summary>
    public bool IsWaiting => Compaction.WaitsForRoundAfter(Round) || (Retired.Items.Length > 0 && HasUnstableRetirement());

    /// <summary>Whether every commit that this state lacks, and will not refuse, has seen this one of its commits.</summary>
    public bool IsStable(Commit commit) => Rounds.Stable.Includes(commit);

    public bool IsEnrolled(Guid id) => FindEnrollment(id) is not null;

    public bool IsRetired(Guid id) => FindRetirement(id) is not null;

    public bool IsStablyRetired(Guid id) => FindRetirement(id) is { } retirement && IsStable(retirement.Commit);

    public Enrollment? FindEnrollment(Guid id) => Enrolled.IndexOf(new(id, Commit.First, 0)) is >= 0 and var at ? Enrolled.Items[at] : null;

    public Retirement? FindRetirement(Guid id) => Retired.IndexOf(new(id, Commit.First, default, 0)) is >= 0 and var at ? Retired.Items[at] : null;

    /// <summary>Whether changes cannot bring a receiver up to date, as a compaction on either side may drop what it lacks.</summary>
    public bool NeedsWholeState(ReplicaVersion receiver, ReplicaVersion version)
    {
        // A receiver that is a pass ahead takes all that is settled in changes for its own, but a new member's initial value is both settled and news.
        if (Round > 0 && receiver.Lineage is { } known && !version.Lineage!.IsAtMost(known))
        {
            return true;
        }

        if (Compaction.Pass is not { } pass || receiver.Includes(pass))
        {
            return false;
        }

        var dropped = Rounds.Through(Compaction.Passed - Rounds.StableLag);
        return IsStable(pass) || version.Latest.Items().Any(item => dropped.LastTime(item.Value) > (receiver.Find(item.Key)?.Time ?? 0));
    }

    public RosterState With(Enrollment enrollment) => this with { Enrolled = Enrolled.With(enrollment) };

    public RosterState With(Retirement retirement) =>
        this with { Enrolled = Enrolled.Where(retirement.Id, static (replica, id) => replica.Id != id), Retired = Retired.With(retirement) };

    /// <summary>Records a commit that is made on top of <paramref name="version"/>.</summary>
    public RosterState With(Commit commit, ReplicaVersion version) =>
        Rounds.With(commit, version) is var rounds && rounds.Starts.Items == Rounds.Starts.Items ? this : this with { Rounds = rounds };

    public RosterState Merge(RosterState other)
    {
        if (ReferenceEquals(this, other) || other.IsEmpty)
        {
            return this;
        }

        var merged = new RosterState(Rounds.Merge(other.Rounds), Enrolled.Merge(other.Enrolled), Retired.Merge(other.Retired), Compaction.Merge(other.Compaction));
        return merged with { Enrolled = merged.Enrolled.Where(merged, static (replica, roster) => !roster.IsRetired(replica.Id)) };
    }

    private bool HasUnstableRetirement() => Array.Exists(Retired.Items, retirement => !IsStable(retirement.Commit));
}
