namespace Joinery.Runtime;

/// <summary>What a state stores of one request.</summary>
/// <param name="Id">The id that users know it by.</param>
/// <param name="Commit">The commit that made it.</param>
/// <param name="Requester">The one replica that may end it while it is enrolled.</param>
/// <param name="Rows">In the order of their names.</param>
/// <param name="Outcome">Null while it waits.</param>
internal sealed record DeletionRecord(Guid Id, Commit Commit, Guid Requester, RequestedRow[] Rows, DeletionOutcome? Outcome = null) : ICommitted
{
    public DeletionRecord Ended(DeletionOutcome outcome) => this with { Rows = Array.ConvertAll(Rows, static row => new RequestedRow(row.Name, [], [])), Outcome = outcome };

    /// <summary>Two outcomes come only from copies of the requester, or from replicas that each found it retired. A delete that was made counts.</summary>
    public bool Supersedes(DeletionRecord other) => (Outcome, other.Outcome) switch
    {
        (null, null) => Commit.Compare(Commit, other.Commit) > 0,
        (null, _) => false,
        (_, null) => true,
        var (mine, theirs) => mine.IsDeleted != theirs.IsDeleted ? mine.IsDeleted : Commit.Compare(mine.Commit, theirs.Commit) > 0,
    };

    public bool HasNews(Since since) => since.Lacks(Outcome?.Commit ?? Commit);

    public void AddTo(CommitSummary summary) => summary.Add(Outcome?.Commit ?? Commit);
}

/// <summary>One row of a request. Only its name is kept once the request has ended.</summary>
/// <param name="Name">Which row.</param>
/// <param name="Key">Its key as bytes, which a version without its table can still relay.</param>
/// <param name="Inserts">The inserts of its key that the request had seen alive.</param>
internal readonly record struct RequestedRow(RowName Name, byte[] Key, Commit[] Inserts);

/// <summary>How a request ended, and in which commit.</summary>
internal sealed record DeletionOutcome(Commit Commit, DeletionStatus Status, string? Reason = null, RowName? Child = null)
{
    public bool IsDeleted => Status == DeletionStatus.Deleted;
}
