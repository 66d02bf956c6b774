using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>Writes the part of a state that a receiver lacks, and notes the members and write ids that it meets for the head of the message.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class StateWriter : ByteWriter
{
    private readonly ReplicaVersion _version;
    private readonly Dictionary<Guid, WriterTrack> _tracks = [];
    private readonly Dictionary<Guid, int> _identities = [];
    private WriterTrack? _lastTrack;
    private Commit? _previous;

    internal StateWriter(ReplicaVersion version, Since since, WrittenRecord root) => (_version, Since, Next) = (version, since, root);

    internal Since Since { get; set; }

    /// <summary>Set if the members are to be dumped, and the bytes are not wanted.</summary>
    internal StateJson? Json { get; set; }

    /// <summary>The commit that created the record being written.</summary>
    internal Commit Origin { get; set; } = Commit.First;

    /// <summary>The record that the next <see cref="Record"/> begins.</summary>
    internal WrittenRecord Next { get; set; }

    /// <summary>Its members that this version does not know.</summary>
    internal UnknownRecord? Unknown { get; set; }

    /// <summary>The write ids so far, in the order in which they were met.</summary>
    internal List<WriterTrack> Writers { get; } = [];

    /// <summary>Begins a record.</summary>
    public RecordWriter Record(RecordSchema schema) => new(this, schema);

    /// <summary>Writes a record even if it has nothing to tell.</summary>
    internal void Members<TMembers>(TMembers members, WrittenRecord record, UnknownRecord? unknown)
        where TMembers : struct, IStoredRecord<TMembers>
    {
        (Next, Unknown) = (record, unknown);
        if (!TMembers.Encode(members, this) && !record.IsDigested)
        {
            Count(WrittenRecord.EmptyLayout);
        }
    }

    internal WriterTrack Track(Guid writer)
    {
        if (_lastTrack?.Latest.Replica != writer && !_tracks.TryGetValue(writer, out _lastTrack))
        {
            _lastTrack = new(Writers.Count, _version.Find(writer) ?? throw new InvalidOperationException($"The state holds a commit of {writer}, which its version lacks."));
            _tracks.Add(writer, _lastTrack);
            Writers.Add(_lastTrack);
        }

        return _lastTrack!;
    }

    /// <summary>Makes the head list the sender's whole version.</summary>
    internal void TrackAll()
    {
        foreach (var (writer, _) in _version.Latest.Items())
        {
            Track(writer);
        }
    }

    /// <summary>Writes a commit, with <paramref name="flags"/> in the low <paramref name="bits"/> of its code.</summary>
    internal void Stamp(Commit commit, int flags = 0, int bits = 0)
    {
        if (commit.Is(Origin) || commit.Is(_previous) || !commit.HasWriter)
        {
            var code = commit.Is(Origin) ? CommitCodes.Origin : commit.HasWriter ? CommitCodes.Previous : commit.IsDefault ? CommitCodes.Default : CommitCodes.First;
            Count((code << bits) | flags);
            return;
        }

        var track = Track(commit.Replica);
        Count(((CommitCodes.FirstWriter + track.Index) << bits) | flags);
        Signed(commit.Time - track.LastOther.Time);
        _previous = track.LastOther = commit;
    }

    /// <summary>Writes the write id of an insert: zero for the first commit's.</summary>
    internal void Inserter(Guid writer) => Count(writer == Guid.Empty ? 0 : Track(writer).Index + 1);

    internal void Insert(Commit insert)
    {
        Inserter(insert.Replica);
        if (insert.HasWriter)
        {
            var track = Track(insert.Replica);
            Signed(insert.Time - track.LastInsert.Time);
            track.LastInsert = insert;
        }
    }

    /// <summary>Writes a replica's id: in full the first time, and then by its number.</summary>
    internal void Identity(Guid id)
    {
        Count(_identities.GetValueOrDefault(id));
        if (_identities.TryAdd(id, _identities.Count + 1))
        {
            Id(id);
        }
    }
}
