using System.Collections;
using System.Diagnostics.CodeAnalysis;
using Joinery.Runtime;

namespace Joinery;

/// <summary>The requests for deletion that a replica has seen, its own and others'. Compaction forgets those that have ended.</summary>
[SuppressMessage("Naming", "CA1710", Justification = "Named for what it holds.")]
public sealed class ReplicaDeletions : IEnumerable<Deletion>
{
    private readonly IDeleter _replica;

    internal ReplicaDeletions(IDeleter replica) => _replica = replica;

    /// <summary>The request with this id.</summary>
    /// <exception cref="KeyNotFoundException">The replica has not seen it, or has forgotten it.</exception>
    [SuppressMessage("Design", "CA1043", Justification = "A request is known by its id.")]
    public Deletion this[Guid id] => Find(id) ?? throw Unknown(id);

    /// <summary>The request with this id, or null.</summary>
    public Deletion? Find(Guid id) => _replica.Log.Records.Find(id) is { } record ? new(record) : null;

    /// <summary>Gives the request once this replica has seen its outcome. It does not sync: the outcome comes with the application's own merges.</summary>
    /// <exception cref="KeyNotFoundException">The replica has not seen the request, or has forgotten it.</exception>
    public async Task<Deletion> WaitAsync(Guid id, CancellationToken cancellationToken = default)
    {
        while (true)
        {
            // In this order, so that no change falls between the two.
            var changed = _replica.NextChange;
            if (this[id] is { Status: not DeletionStatus.Waiting } ended)
            {
                return ended;
            }

            await changed.WaitAsync(cancellationToken).ConfigureAwait(false);
        }
    }

    /// <summary>Withdraws a request of this replica unless it has ended, and gives it.</summary>
    /// <exception cref="KeyNotFoundException">The replica has not seen the request, or has forgotten it.</exception>
    /// <exception cref="UpdateRefusedException">Another replica made the request, or this one is retired.</exception>
    public Deletion Cancel(Guid id) => new(_replica.Cancel(id) ?? throw Unknown(id));

    /// <summary>Lists the requests, oldest first.</summary>
    public IEnumerator<Deletion> GetEnumerator() => _replica.Log.Records.Items()
        .Select(static item => item.Value)
        .OrderBy(static record => record.Commit, Comparer<Commit>.Create(Commit.Compare))
        .Select(static record => new Deletion(record))
        .GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static KeyNotFoundException Unknown(Guid id) => new($"This replica has not seen the deletion {id}, or compaction has dropped it.");
}
