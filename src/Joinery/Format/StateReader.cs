using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>Reads what <see cref="StateWriter"/> wrote. Each commit that it gives is within the sender's version.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class StateReader : ByteReader
{
    private readonly List<Guid> _identities = [];
    private Commit? _previous;
    private bool _isPreviousNews;

    internal StateReader(ArraySegment<byte> bytes)
        : base(bytes)
    {
    }

    internal WriterTrack[] Writers { get; set; } = [];

    /// <summary>Whether the bytes bring the initial value of a member, and the receiver lacks it.</summary>
    internal bool IsInitialNews { get; set; }

    /// <summary>Set by each commit that the receiver lacks.</summary>
    internal bool HasNews { get; set; }

    /// <summary>A row's members are read by themselves, and then merged as a whole.</summary>
    internal bool IsInRow { get; set; }

    /// <summary>Set if the sender lacks the receiver's latest compaction, which its rows must then go through.</summary>
    internal Compactor? Compactor { get; set; }

    /// <summary>The commit that created the record being read.</summary>
    internal Commit Origin { get; set; } = Commit.First;

    /// <summary>Set while what is read will be thrown away, and its order cannot be checked as the time of <see cref="Origin"/> is not known.</summary>
    internal bool IsOriginGuessed { get; set; }

    /// <summary>The record that the next <see cref="Record"/> begins.</summary>
    internal ReadRecord Next { get; set; } = null!;

    /// <summary>Its members that this version does not know: before it is read the receiver's, and afterward the merged ones.</summary>
    internal UnknownRecord? Unknown { get; set; }

    /// <summary>Begins a record.</summary>
    public RecordReader Record() => new(this);

    internal TMembers Members<TMembers>(TMembers members, ReadRecord record, ref UnknownRecord? unknown)
        where TMembers : struct, IStoredRecord<TMembers>
    {
        (Next, Unknown) = (record, unknown);
        members = TMembers.Apply(members, this);
        unknown = Unknown;
        return members;
    }

    internal Commit Stamp() => Stamp(0, out _);

    /// <summary>Reads a commit, and the <paramref name="flags"/> in the low <paramref name="bits"/> of its code.</summary>
    internal Commit Stamp(int bits, out int flags, bool mayBeDefault = false)
    {
        var head = Unsigned();
        flags = (int)head & ((1 << bits) - 1);
        switch (head >> bits)
        {
            case CommitCodes.Origin when Origin.HasWriter:
                return Origin;
            case CommitCodes.Origin or CommitCodes.First:
                HasNews |= IsInitialNews;
                return Commit.First;
            case CommitCodes.Default:
                Require(mayBeDefault, "a default stands where a write must");
                return Commit.Default;
            case CommitCodes.Previous:
                Require(_previous is not null, "a commit is repeated before there is one");
                HasNews |= _isPreviousNews;
                return _previous!;
            case var code:
                var track = Track(code - CommitCodes.FirstWriter);
                _previous = track.LastOther = After(track.LastOther, track);
                _isPreviousNews = _previous.Time > track.Known;
                return _previous;
        }
    }

    /// <summary>Reads the write id of an insert, and gives the sender's latest commit with it.</summary>
    internal Commit Inserter() => Unsigned() is var code and not 0 ? Track(code - 1).Latest : Commit.First;

    internal Commit Insert()
    {
        if (Unsigned() is not (> 0 and var code))
        {
            HasNews |= IsInitialNews;
            return Commit.First;
        }

        var track = Track(code - 1);
        return track.LastInsert = After(track.LastInsert, track);
    }

    internal Guid Identity()
    {
        if (Unsigned((ulong)_identities.Count) is > 0 and var number)
        {
            return _identities[(int)number - 1];
        }

        _identities.Add(Id());
        return _identities[^1];
    }

    private WriterTrack Track(ulong index) => index < (ulong)Writers.Length ? Writers[index] : throw MergeRefusedException.Damaged("a commit has a write id that the version lacks");

    private Commit After(Commit last, WriterTrack track)
    {
        var time = last.Time + Signed(-Limits.Time, Limits.Time);
        Require(time > 0 && time <= track.Latest.Time, "a commit is outside the version");
        HasNews |= time > track.Known;
        return time == last.Time ? last : new(last.Replica, time);
    }
}
