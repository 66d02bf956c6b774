using System.Diagnostics.CodeAnalysis;

namespace Joinery.Sqlite.Files;

/// <summary>Saves a replica's changes one by one, and folds them into a whole state when they outweigh it.</summary>
/// <remarks>So folding adds a constant share to what commits cost, and size and opening time follow the state.</remarks>
internal sealed class ChangeLog<TState>(Document document) : IReplicaStore<TState>
    where TState : class, IReplicaState<TState>
{
    // A small state is not worth folding after every few commits.
    private const int Slack = 1 << 16;

    // An entry takes a row and an index entry too, and time to apply.
    private const int EntryOverhead = 64;

    private long _weight;
    private long _foldWeight;

    public bool Exists => document.Row.LastEntry > 0;

    public Guid ReplicaId => document.Row.Replica;

    public ReadOnlyMemory<byte> Pending => document.Row.Pending;

    public TState Load(Func<ReadOnlyMemory<byte>, TState> decode)
    {
        var entries = document.ReadEntries();
        try
        {
            var state = entries.Skip(1).Aggregate(decode(entries[0]), (before, changes) => before.Apply(changes));
            HoldsOnly(entries[0]);
            _weight += entries.Skip(1).Sum(Weight);
            return state;
        }
        catch (MergeRefusedException refusal)
        {
            throw StorageException.From(document.Place, refusal);
        }
    }

    public void Start(Guid replica, TState state)
    {
        var bytes = state.ToBytes();
        document.Start(replica, bytes);
        HoldsOnly(bytes);
    }

    public void Save(TState before, TState after)
    {
        var changes = after.ChangesSince(before.Version);
        document.Append(changes);
        _weight += Weight(changes);
        if (_weight > _foldWeight)
        {
            Fold(after);
        }
    }

    public void SavePending(byte[] pending) => document.SetPending(pending);

    private static long Weight(byte[] entry) => entry.Length + EntryOverhead;

    [SuppressMessage("Design", "CA1031", Justification = "The commit is on disk, so it must not be reported as failed.")]
    private void Fold(TState state)
    {
        try
        {
            var bytes = state.ToBytes();
            document.Fold(bytes);
            HoldsOnly(bytes);
        }
        catch (Exception)
        {
            // Most likely the disk has room for changes but not for a state. Trying at each commit would make each cost a state.
            _foldWeight = 2 * _weight;
        }
    }

    private void HoldsOnly(byte[] state) => (_weight, _foldWeight) = (Weight(state), (2 * Weight(state)) + Slack);
}
