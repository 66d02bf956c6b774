namespace Joinery.Runtime;

/// <content>States and changes as bytes. A whole state is the changes since nothing.</content>
public sealed partial class Snapshot<T, TMembers>
{
    /// <summary>What a replica has before its first bytes.</summary>
    internal static Snapshot<T, TMembers> Nothing => new(TMembers.Unwritten, default!, ReplicaVersion.None, new(TMembers.Schema), UniqueValues.None);

    internal byte[] ChangesSince(ReplicaVersion receiver)
    {
        receiver = Roster.NeedsWholeState(receiver, Version) ? ReplicaVersion.None : receiver;
        var root = new WrittenRecord(Annex.Schema);
        var output = new StateWriter(Version, Since.Between(receiver, Version), root);
        Annex.EncodeSections(output);
        output.Members(Members, root, Annex.Unknown);
        var bytes = MessageHead.Seal(output, root, Version, receiver);
        output.Release();
        return bytes;
    }

    /// <summary>The snapshot with the changes merged in, or this one if it has them all.</summary>
    /// <param name="bytes">The changes.</param>
    /// <param name="isGuarded">False only to show what goes wrong without causal delivery. No replica may hold the result.</param>
    internal Snapshot<T, TMembers> Apply(ReadOnlyMemory<byte> bytes, bool isGuarded = true)
    {
        var input = new StateReader(Frame.Open(bytes, Frame.Changes));
        var head = MessageHead.Decode(input, Version);
        var name = TMembers.Schema.Name;
        if (head.TypeName != name)
        {
            throw new MergeRefusedException(
                MergeRefusal.OtherType,
                $"The bytes hold a {CanonicalText.Quote(head.TypeName)}, not a \"{name}\". If the record was renamed, keep its old name with [StoredName].");
        }

        var schema = Annex.Schema.Union(head.Root.Schema, name);
        RequireLineageOf(head.Sender);
        if (isGuarded)
        {
            head.RequireBaseIn(Version);
        }

        head.Root.Match(TMembers.Schema);
        var version = Version.Merge(head.Sender);
        if (ReferenceEquals(version, Version))
        {
            return this;
        }

        try
        {
            var annex = Annex.ApplySections(input, out var sender);
            var isWhole = head is { Base: [], HasInitial: true };
            if (Version.Lineage is not null && isWhole && sender.Compaction.Passed != Roster.Compaction.Passed)
            {
                // What a compaction has dropped shows only by its absence.
                return Merge(Nothing.Apply(bytes));
            }

            RequireInTime(sender, head.Sender, isWhole || RosterBytes.HasWholeVersion(sender));
            var (members, unknown) = ApplyMembers(input, head.Root, sender, annex.Roster);
            input.End();
            return Merged(members, version, annex with { Schema = schema, Unknown = unknown, Deletions = CompactedDeletions(annex, sender) });
        }
        catch (UpdateRefusedException refusal)
        {
            throw MergeRefusedException.Damaged($"'{refusal.Member}' has a value that no replica could store");
        }
        catch (Exception error) when (error is not (MergeRefusedException or OutOfMemoryException))
        {
            // The record's constructors and its lattices' merges run on values from outside.
            throw MergeRefusedException.Damaged($"their values make the code of {name} throw {error.GetType().Name}", error);
        }
    }
}
