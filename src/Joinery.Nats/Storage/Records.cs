using Joinery.Runtime;

namespace Joinery.Nats.Storage;

/// <summary>Commits that build on what the stream held when they were sent.</summary>
/// <param name="Base">The latest commits of what it held.</param>
/// <param name="Version">The version of the sender's state.</param>
/// <param name="News">What the stream lacked of that state.</param>
internal sealed record ChangesRecord(Commit[] Base, ReplicaVersion Version, byte[] News) : IMessage<ChangesRecord>
{
    public static byte Kind => 48;

    public static ChangesRecord Of<TState>(TState state, ReplicaVersion stored)
        where TState : IReplicaState<TState> => new(stored.Heads, state.Version, state.NewsSince(stored));

    public static ChangesRecord Decode(ByteReader input) => new(input.List(() => new Commit(input.Id(), input.Signed(1, Limits.Time))), input.Version(), input.Blob());

    public void Encode(ByteWriter output)
    {
        output.List(Base, head =>
        {
            output.Id(head.Replica);
            output.Signed(head.Time);
        });
        output.Version(Version);
        output.Blob(News);
    }
}

/// <summary>An accepted write of the coordinator.</summary>
/// <param name="Id">Lets a sender know its own write.</param>
/// <param name="Previous">The sequence of the write before it, or 0.</param>
/// <param name="Locks">What it excludes.</param>
/// <param name="Changes">Its commit, with all that this has seen.</param>
internal sealed record LockRecord(Guid Id, ulong Previous, IReadOnlyList<LockUse> Locks, ChangesRecord Changes) : IMessage<LockRecord>
{
    public static byte Kind => 49;

    public static LockRecord Decode(ByteReader input) => new(input.Id(), input.Unsigned(long.MaxValue), input.Locks(), ChangesRecord.Decode(input));

    public void Encode(ByteWriter output)
    {
        output.Id(Id);
        output.Unsigned(Previous);
        output.Locks(Locks);
        Changes.Encode(output);
    }
}

/// <summary>A whole state, which stands for all records up to a sequence.</summary>
/// <param name="Coordinator">The id under which the stream coordinates the document.</param>
/// <param name="Through">That sequence.</param>
/// <param name="LastLock">The sequence of the last write of the coordinator among them, or 0.</param>
/// <param name="Version">The state's version, or none if the sender did not read the state.</param>
/// <param name="State">Apart, so that replicas which are up to date need not fetch it.</param>
internal sealed record SnapshotRecord(Guid Coordinator, ulong Through, ulong LastLock, ReplicaVersion Version, Parts State) : IMessage<SnapshotRecord>
{
    public static byte Kind => 50;

    public static SnapshotRecord Decode(ByteReader input) => new(input.Id(), input.Unsigned(long.MaxValue), input.Unsigned(long.MaxValue), input.Version(), Parts.Decode(input));

    public void Encode(ByteWriter output)
    {
        output.Id(Coordinator);
        output.Unsigned(Through);
        output.Unsigned(LastLock);
        output.Version(Version);
        State.Encode(output);
    }
}

/// <summary>Bytes that are stored in several messages, under a subject of their own. It also stands in for a record that is too large.</summary>
internal sealed record Parts(Guid Id, int Length, ulong[] Sequences) : IMessage<Parts>
{
    public static byte Kind => 51;

    public static Parts Decode(ByteReader input) => new(input.Id(), (int)input.Unsigned(Limits.Bytes), input.List(() => input.Unsigned(long.MaxValue)));

    public void Encode(ByteWriter output)
    {
        output.Id(Id);
        output.Unsigned((ulong)Length);
        output.List(Sequences, sequence => output.Unsigned(sequence));
    }
}

file static class Lists
{
    // The count is not trusted with an allocation.
    public static TItem[] List<TItem>(this ByteReader input, Func<TItem> read)
    {
        List<TItem> items = [];
        for (var count = input.Count(); items.Count < count;)
        {
            items.Add(read());
        }

        return [.. items];
    }

    public static void List<TItem>(this ByteWriter output, TItem[] items, Action<TItem> write)
    {
        output.Count(items.Length);
        Array.ForEach(items, write);
    }
}
