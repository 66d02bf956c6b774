namespace Joinery.Runtime;

/// <summary>What comes before the members in a state or changes.</summary>
/// <param name="TypeName">The stored name of the record.</param>
/// <param name="Sender">The sender's version, less write ids that the base covers.</param>
/// <param name="HasInitial">Whether the message carries the initial value.</param>
/// <param name="Base">The heads of the version that the changes build on. Whoever has these commits has all of that version.</param>
/// <param name="Root">The members that the message carries.</param>
internal sealed record MessageHead(string TypeName, ReplicaVersion Sender, bool HasInitial, Commit[] Base, ReadRecord Root)
{
    /// <summary>Puts the head before what <paramref name="body"/> has written.</summary>
    public static byte[] Seal(StateWriter body, WrittenRecord root, ReplicaVersion sender, ReplicaVersion receiver)
    {
        var since = body.Since;
        var heads = since.HasNothing ? [] : receiver.Heads;

        // The base's heads are listed too, as the receiver must learn whether the sender has gone past them.
        var writers = since.HasNothing
            ? sender.Latest.Items().Select(item => item.Key)
            : since.Writers.Concat(heads.Select(head => head.Replica).Where(writer => sender.Find(writer) is not null)).Order();
        foreach (var writer in writers)
        {
            body.Track(writer);
        }

        var head = new ByteWriter();
        head.String(root.Schema.Name);
        sender.Lineage!.Encode(head);
        head.Flag(since.LacksInitial);
        sender.EncodeLatest(body.Writers.ConvertAll(track => track.Latest), head);
        head.Count(heads.Length);
        foreach (var commit in heads)
        {
            var track = sender.Find(commit.Replica) is null ? null : body.Track(commit.Replica);
            head.Count(track is null ? 0 : track.Index + 1);
            if (track is null)
            {
                head.Id(commit.Replica);
            }

            head.Signed(commit.Time - (track?.Latest.Time ?? 0));
        }

        root.Describe(head);
        return Frame.Seal(Frame.Changes, head.Written, body.Written);
    }

    /// <summary>Reads the head, and readies <paramref name="input"/> for the rest.</summary>
    public static MessageHead Decode(StateReader input, ReplicaVersion receiver)
    {
        var (name, lineage, hasInitial) = (input.Name(), Lineage.Decode(input), input.Flag());
        var sender = ReplicaVersion.DecodeLatest(lineage, input, out var latest);
        input.Writers = [.. latest.Select((commit, index) => new WriterTrack(index, commit) { Known = receiver.Find(commit.Replica)?.Time ?? 0 })];
        input.IsInitialNews = receiver.Lineage is not { } known || !lineage.IsAtMost(known);
        var heads = new Commit[input.Count(Limits.Writers, "number of write ids")];
        for (var i = 0; i < heads.Length; i++)
        {
            var from = input.Unsigned((ulong)latest.Length) is var code and not 0 ? latest[code - 1] : new(input.Id(), 0);
            heads[i] = new(from.Replica, from.Time + input.Signed(1 - from.Time, Limits.Time - from.Time));
        }

        return new(name, sender, hasInitial, heads, ReadRecord.Decode(input));
    }

    /// <summary>The delivery guard: changes apply only where all that they build on has arrived.</summary>
    public void RequireBaseIn(ReplicaVersion receiver)
    {
        var missing = Array.Find(Base, commit => !receiver.Includes(commit)) is { } lacked ? $"a commit ({lacked})"
            : !HasInitial && !(receiver.Lineage is { } known && Sender.Lineage!.IsAtMost(known)) ? "an initial value"
            : null;
        if (missing is not null)
        {
            throw new MergeRefusedException(
                MergeRefusal.TooEarly,
                $"These changes to {TypeName} build on {missing} that has not arrived. Apply the earlier changes first, or ask for the changes since this side's Version.");
        }
    }
}
