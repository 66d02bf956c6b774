using Joinery.Runtime;

namespace Joinery;

/// <summary>The commits that a state has seen, and the lineage that they belong to. Immutable, and equal by content.</summary>
public sealed class ReplicaVersion : IEquatable<ReplicaVersion>
{
    private static readonly IComparer<Guid> IdOrder = Comparer<Guid>.Default;

    // The last commit of a run by one write id stays outside the tree, so that the next one copies nothing.
    private readonly TreeNode<Guid, Commit>? _earlier;
    private readonly Commit? _last;
    private readonly Commit[]? _heads;
    private TreeNode<Guid, Commit>? _latest;

    private ReplicaVersion(Lineage? lineage, SortedMap<Guid, Commit> latest, Commit[] heads, long time) => (Lineage, _earlier, _heads, Time) = (lineage, latest.Root, heads, time);

    private ReplicaVersion(Lineage? lineage, TreeNode<Guid, Commit>? earlier, Commit last) => (Lineage, _earlier, _last, Time) = (lineage, earlier, last, last.Time);

    /// <summary>The version of a replica that has nothing, not even the initial value. The changes since it are a whole state.</summary>
    public static ReplicaVersion None { get; } = new(null, new(IdOrder), [], 0);

    /// <summary>Null only in <see cref="None"/>.</summary>
    internal Lineage? Lineage { get; }

    /// <summary>The latest commit of each write id. A tree, as a long life makes many and a commit changes one.</summary>
    internal SortedMap<Guid, Commit> Latest => new(_last is null ? _earlier : _latest ?? BuildLatest(_last), IdOrder);

    /// <summary>The commits that no other has seen, in the order of their write ids. A state that has these has all the others.</summary>
    internal Commit[] Heads => _heads ?? [_last!];

    /// <summary>The time of the latest commit.</summary>
    internal long Time { get; }

    /// <summary>Whether both have seen the same commits.</summary>
    public static bool operator ==(ReplicaVersion? left, ReplicaVersion? right) => Equals(left, right);

    /// <summary>Whether they have seen different commits.</summary>
    public static bool operator !=(ReplicaVersion? left, ReplicaVersion? right) => !Equals(left, right);

    /// <summary>Reads what <see cref="ToBytes"/> wrote.</summary>
    /// <exception cref="MergeRefusedException">The bytes are damaged, too large, of a newer format, or not a version.</exception>
    public static ReplicaVersion FromBytes(ReadOnlyMemory<byte> bytes)
    {
        var input = new ByteReader(Frame.Open(bytes, Frame.Version));
        var version = input.Flag() ? DecodeLatest(Lineage.Decode(input), input, out _) : None;
        input.End();
        return version;
    }

    /// <summary>The version as bytes, with which to ask another replica for its changes.</summary>
    public byte[] ToBytes()
    {
        var output = new ByteWriter();
        output.Flag(Lineage is not null);
        if (Lineage is not null)
        {
            Lineage.Encode(output);
            EncodeLatest([.. Latest.Items().Select(item => item.Value)], output);
        }

        return Frame.Seal(Frame.Version, output.Written, []);
    }

    /// <summary>How this version stands to another. Versions of different lineages are concurrent.</summary>
    public CausalOrder Compare(ReplicaVersion other)
    {
        ArgumentNullException.ThrowIfNull(other);
        var (atMost, atLeast) = (HasOnlyInitialOf(other), other.HasOnlyInitialOf(this));
        if (Latest.Root != other.Latest.Root)
        {
            foreach (var (_, mine, theirs) in new MapDiff<Guid, Commit>(Latest, other.Latest))
            {
                var order = (mine?.Time ?? 0).CompareTo(theirs?.Time ?? 0);
                (atMost, atLeast) = (atMost && order <= 0, atLeast && order >= 0);
            }
        }

        return Order(atMost, atLeast);
    }

    /// <summary>Whether both started from one founder, or from initial values that agree, so that their states can merge.</summary>
    public bool SharesLineageWith(ReplicaVersion other) => IsRelatedTo(other ?? throw new ArgumentNullException(nameof(other)));

    /// <inheritdoc/>
    public bool Equals(ReplicaVersion? other) => other is not null && Compare(other) == CausalOrder.Equal;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as ReplicaVersion);

    /// <inheritdoc/>
    public override int GetHashCode() => Time.GetHashCode();

    /// <summary>Lists the start of each write id with the time of its latest commit, in ticks.</summary>
    public override string ToString() => Lineage is null ? nameof(None) : $"{{{string.Join(", ", Latest.Items().Select(item => item.Value))}}}";

    internal static CausalOrder Order(bool atMost, bool atLeast) => (atMost, atLeast) switch
    {
        (true, true) => CausalOrder.Equal,
        (true, false) => CausalOrder.Before,
        (false, true) => CausalOrder.After,
        (false, false) => CausalOrder.Concurrent,
    };

    internal static ReplicaVersion StartOf(Lineage lineage) => new(lineage, None.Latest, [], 0);

    /// <summary>Reads what <see cref="EncodeLatest"/> wrote. <paramref name="listed"/> has the commits in the order of the bytes.</summary>
    internal static ReplicaVersion DecodeLatest(Lineage lineage, ByteReader input, out Commit[] listed)
    {
        listed = new Commit[input.Count(Limits.Writers, "number of write ids")];
        List<Commit> heads = [];
        long time = 0;
        for (var i = 0; i < listed.Length; i++)
        {
            var (id, stamp) = (input.Id(), input.Unsigned(((ulong)Limits.Time << 1) | 1));
            listed[i] = new(id, (long)(stamp >> 1));
            ByteReader.Require(id != Guid.Empty && listed[i].HasWriter, "a write id has no commit");
            time = Math.Max(time, listed[i].Time);
            if ((stamp & 1) == 1)
            {
                heads.Add(listed[i]);
            }
        }

        Commit[] sorted = [.. listed];
        var ids = Array.ConvertAll(sorted, commit => commit.Replica);
        Array.Sort(ids, sorted);
        ByteReader.Require(Enumerable.Range(0, ids.Length).All(i => i == 0 || ids[i - 1] != ids[i]), "a write id is listed twice");
        heads.Sort(Commit.CompareOwners);
        return new(lineage, None.Latest.SetAll(ids, sorted), [.. heads], time);
    }

    /// <summary>Writes some or all of the latest commits.</summary>
    internal void EncodeLatest(List<Commit> latest, ByteWriter output)
    {
        output.Count(latest.Count);
        foreach (var commit in latest)
        {
            output.Id(commit.Replica);
            output.Unsigned(((ulong)commit.Time << 1) | (IsHead(commit) ? 1UL : 0));
        }
    }

    /// <summary>Whether both have a lineage, and the two match.</summary>
    internal bool IsRelatedTo(ReplicaVersion other) => Lineage is not null && other.Lineage is not null && Lineage.Matches(other.Lineage);

    internal bool IsAtMost(ReplicaVersion other) => Compare(other) is CausalOrder.Equal or CausalOrder.Before;

    /// <summary>The latest commit of a write id.</summary>
    internal Commit? Find(Guid writer) => _last?.Replica == writer ? _last : new SortedMap<Guid, Commit>(_earlier, IdOrder).Find(writer);

    internal bool Includes(Commit commit) => !commit.HasWriter || Find(commit.Replica)?.Time >= commit.Time;

    /// <summary>This version itself if the other adds nothing.</summary>
    internal ReplicaVersion Merge(ReplicaVersion other)
    {
        var latest = Latest;
        foreach (var (writer, commit) in other.Latest.Items().Where(item => !Includes(item.Value)))
        {
            latest = latest.Set(writer, commit);
        }

        var lineage = Lineage is null || other.Lineage is null ? Lineage ?? other.Lineage : Lineage.Merge(other.Lineage);
        if (latest.Root == Latest.Root && lineage == Lineage)
        {
            return this;
        }

        Commit[] heads = [.. Heads.Where(head => !other.Includes(head) || other.IsHead(head)), .. other.Heads.Where(head => !Includes(head))];
        Array.Sort(heads, Commit.CompareOwners);
        return new(lineage, latest, heads, Math.Max(Time, other.Time));
    }

    /// <summary>The version after a commit that has seen all of this one.</summary>
    internal ReplicaVersion With(Commit commit) => new(Lineage, _last?.Replica == commit.Replica ? _earlier : Latest.Root, commit);

    /// <summary>A write id's next commit: later than all seen here, however far behind its clock is.</summary>
    internal Commit NextCommit(Guid writer, long clockTime) => Time < Limits.Time
        ? new(writer, Math.Max(clockTime, Time + 1))
        : throw new InvalidOperationException("This replica has merged a commit with the last time that bytes can hold, which no clock gives. It cannot commit after that.");

    // Trees are compared by identity, so threads that race must all get the same one.
    private TreeNode<Guid, Commit>? BuildLatest(Commit last)
    {
        var built = new SortedMap<Guid, Commit>(_earlier, IdOrder).Set(last.Replica, last).Root;
        return Interlocked.CompareExchange(ref _latest, built, null) ?? built;
    }

    private bool HasOnlyInitialOf(ReplicaVersion other) => Lineage is null || (other.Lineage is not null && Lineage.IsAtMost(other.Lineage));

    private bool IsHead(Commit commit) => _heads is null ? commit.Is(_last) : CommitSummary.IndexOf(_heads, commit.Replica) is >= 0 and var at && _heads[at].Time == commit.Time;
}
