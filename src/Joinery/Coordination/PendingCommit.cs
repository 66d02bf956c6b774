namespace Joinery.Runtime;

/// <summary>A commit that has been offered to the coordinator, and is not part of its replica's state until it is accepted.</summary>
internal sealed class PendingCommit(Commit commit, RightsAccount account)
{
    public Commit Commit { get; } = commit;

    /// <summary>The rights that it spends, which nothing else may spend meanwhile.</summary>
    public RightsAccount Account { get; } = account;

    /// <summary>Set once the reply is given up for lost.</summary>
    public TaskCompletionSource<bool>? LostOutcome { get; set; }

    /// <summary>Any later write with this lock shuts the commit out for good.</summary>
    public LockUse Fence => new(new(LockScope.Sender, Commit.Replica.ToString("N"), CanonicalText.Format(Commit.Time)), LockKind.Exclusive);
}
