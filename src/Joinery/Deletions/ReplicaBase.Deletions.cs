using System.Collections;

namespace Joinery.Runtime;

/// <content>Safe deletion. Generated code makes it public in a type that has such a table.</content>
public abstract partial class ReplicaBase<T, TMembers, TState> : IDeleter
{
    private TaskCompletionSource? _deletionsChanged;

    DeletionLog IDeleter.Log => State.Snapshot.Deletions;

    Task IDeleter.NextChange => LazyInitializer.EnsureInitialized(ref _deletionsChanged, static () => new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;

    /// <summary>The requests for deletion that this replica has seen.</summary>
    protected ReplicaDeletions KnownDeletions => field ??= new(this);

    DeletionRecord? IDeleter.Cancel(Guid id)
    {
        DeletionRecord? record = null;
        Step((state, value) =>
        {
            var snapshot = state.Snapshot.Deletions.Records.Find(id) is { Outcome: null } waiting ? DeletionSteps().Cancel(state.Snapshot, waiting) : state.Snapshot;
            record = snapshot.Deletions.Records.Find(id);
            return (state.With(snapshot), value);
        });
        return record;
    }

    /// <summary>Asks to delete together the rows with these keys, in the tables with these stored paths.</summary>
    protected Deletion AskToDelete(params (string Table, IEnumerable? Keys)[] tables)
    {
        // The user's sequences run before the replica's turn.
        var keys = tables.SelectMany(static table => (table.Keys?.Cast<object?>() ?? []).Select(key => (table.Table, key))).ToList();
        if (keys.Count == 0)
        {
            throw new ArgumentException("A deletion needs the key of at least one row.");
        }

        DeletionRecord? record = null;
        Step((state, value) =>
        {
            var steps = DeletionSteps();
            steps.RequireEnrolled(state.Snapshot.Roster, keys[0].Table);
            record = steps.Draft(state.Snapshot, NewId(), keys);
            return (state.With(state.Snapshot.With(record)), value);
        });

        // A replica that is enrolled alone has decided already.
        return KnownDeletions.Find(record!.Id) ?? new(record);
    }

    private DeletionSteps<T, TMembers> DeletionSteps() => new(Id, snapshot => NextCommit(snapshot, WriteId), Rules);

    private void WakeDeletionWaiters(TState before, TState after)
    {
        if (before.Snapshot.Deletions != after.Snapshot.Deletions)
        {
            Interlocked.Exchange(ref _deletionsChanged, null)?.SetResult();
        }
    }
}
