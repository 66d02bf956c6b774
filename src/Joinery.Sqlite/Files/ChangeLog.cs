using System.Diagnostics.CodeAnalysis;

namespace Joinery.Sqlite.Files;

/// <summary>Saves a replica's changes one by one, and folds them into a whole state when they outweigh it.</summary>
/// <remarks>So folding adds a constant share to what commits cost, and size and opening time follow the state.</remarks>
internal sealed class ChangeLog<TState>(Document document, Func<ReadOnlyMemory<byte>, TState> decode) : IReplicaStore<TState>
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

    public TState Load()
    {
        var entries = document.ReadEntries();
        TState state;
        try
        {
            state = entries.Skip(1).Aggregate(decode(entries[0]), (before, changes) => before.Apply(changes));
        }
        catch (MergeRefusedException refusal)
        {
            throw StorageException.From(document.Place, refusal);
        }

        // A small change can replace a large value, and a crash can come before a fold. Opening reads all anyway, so it can afford to look.
        (_weight, _foldWeight) = (entries.Sum(Weight), FoldWeight(entries[0]));
        if (entries.Count > 1 && _weight > Slack)
        {
            Fold(state, onlyIfOutweighed: true);
        }

        return state;
    }

    public void Start(Guid replica, TState state)
    {
        var bytes = state.ToBytes();
        document.Start(replica, Readable(bytes, decode));
        (_weight, _foldWeight) = (Weight(bytes), FoldWeight(bytes));
    }

    public void Save(TState before, TState after)
    {
        var changes = after.ChangesSince(before.Version);
        document.Append(Readable(changes, before.Apply));
        _weight += Weight(changes);
        if (_weight > _foldWeight || after.CompactionMark != before.CompactionMark)
        {
            Fold(after, onlyIfOutweighed: false);
        }
    }

    public void SavePending(byte[] pending) => document.SetPending(pending);

    private static long Weight(byte[] entry) => entry.Length + EntryOverhead;

    private static long FoldWeight(byte[] state) => (2 * Weight(state)) + Slack;

    /// <summary>Reads an entry as the next open will, since one that could not be read would take the whole document with it.</summary>
    private byte[] Readable(byte[] entry, Func<ReadOnlyMemory<byte>, TState> read)
    {
        try
        {
            read(entry);
            return entry;
        }
        catch (MergeRefusedException refusal)
        {
            throw StorageException.Unstorable(document.Place, refusal);
        }
    }

    [SuppressMessage("Design", "CA1031", Justification = "The commit is on disk, so it must not be reported as failed.")]
    private void Fold(TState state, bool onlyIfOutweighed)
    {
        try
        {
            var bytes = state.ToBytes();
            _foldWeight = FoldWeight(bytes);
            if (!onlyIfOutweighed || _weight > _foldWeight)
            {
                document.Fold(Readable(bytes, decode));
                _weight = Weight(bytes);
            }
        }
        catch (Exception)
        {
            // Most likely the disk has room for changes but not for a state. Trying at each commit would make each cost a state.
            _foldWeight = 2 * _weight;
        }
    }
}
