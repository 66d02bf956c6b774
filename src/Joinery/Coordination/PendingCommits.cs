namespace Joinery.Runtime;

/// <summary>A replica's pending commits. Each has a replica id to itself, so that other commits go on and every id's commits form a chain.</summary>
internal sealed class PendingCommits
{
    private readonly Lock _gate = new();
    private readonly List<PendingCommit> _pending = [];

    // Used again, as each id that commits stays in every version.
    private readonly Stack<Guid> _idleIds = [];

    public Guid TakeId()
    {
        lock (_gate)
        {
            return _idleIds.TryPop(out var id) ? id : ReplicaIds.New();
        }
    }

    public void ReturnId(Guid id)
    {
        lock (_gate)
        {
            _idleIds.Push(id);
        }
    }

    public void Add(PendingCommit pending)
    {
        lock (_gate)
        {
            _pending.Add(pending);
        }
    }

    /// <summary>Forgets a commit whose outcome is known. An accepted one must be in the replica's state by now.</summary>
    public void Finish(PendingCommit pending, bool isAccepted)
    {
        lock (_gate)
        {
            _pending.Remove(pending);
            if (pending.LostOutcome is { } outcome)
            {
                outcome.TrySetResult(isAccepted);
            }
            else
            {
                _idleIds.Push(pending.Commit.Replica);
            }
        }
    }

    public Task<bool> MarkLost(PendingCommit pending)
    {
        lock (_gate)
        {
            pending.LostOutcome = new(TaskCreationOptions.RunContinuationsAsynchronously);
            return pending.LostOutcome.Task;
        }
    }

    public PendingCommit[] Lost()
    {
        lock (_gate)
        {
            return [.. _pending.Where(pending => pending.LostOutcome is not null)];
        }
    }

    /// <summary>Whether a call is waiting for the reply to an offer of this very version.</summary>
    public bool IsOffering(ReplicaVersion version)
    {
        lock (_gate)
        {
            return _pending.Exists(pending => pending.LostOutcome is null && version.Heads is [var head] && Commit.Compare(head, pending.Commit) == 0);
        }
    }

    /// <summary>What a store must keep, so that the rights stay set aside after a crash.</summary>
    public byte[] Encode()
    {
        lock (_gate)
        {
            return PendingBytes.Encode([.. _pending.Where(pending => pending.Account.Spending.Count > 0)]);
        }
    }

    /// <summary>Takes back the commits that a store kept. Their replies are lost, so the next sync settles them.</summary>
    public void Restore(ReadOnlyMemory<byte> bytes, Guid holder, ReplicaVersion version)
    {
        foreach (var pending in PendingBytes.Decode(bytes, holder).Where(pending => !version.Includes(pending.Commit)))
        {
            MarkLost(pending);
            Add(pending);
        }
    }

    /// <summary>An account for a commit on top of <paramref name="version"/>, less what the pending commits outside it spend.</summary>
    public RightsAccount OpenAccount(Guid holder, ReplicaVersion version, RosterState roster, Gift? gift = null)
    {
        lock (_gate)
        {
            return new(holder, _pending.Count == 0 ? [] : AccountsOutside(version), gift) { Founder = version.Lineage!.Founder, Roster = roster };
        }
    }

    private RightsAccount[] AccountsOutside(ReplicaVersion version) =>
        [.. _pending.Where(pending => !version.Includes(pending.Commit)).Select(pending => pending.Account)];
}
