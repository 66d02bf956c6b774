namespace Joinery.Runtime;

/// <summary>What a state holds beside the members of its record.</summary>
/// <param name="Schema">The members of every version that the state has met. It only tells how to read and write the others.</param>
internal sealed record Annex(RecordSchema Schema)
{
    // Sections come in the order of these numbers, which are part of the format.
    private const int NoMoreSections = 0;
    private const int CoordinatorSection = 1;
    private const int RosterSection = 2;
    private const int DeletionSection = 3;

    /// <summary>The members that this version does not have, outside rows.</summary>
    public UnknownRecord? Unknown { get; init; }

    /// <summary>The coordinator that accepted the lineage's locked commits. A second one would grant the same locks again.</summary>
    public Stamped<Guid>? Coordinator { get; init; }

    /// <summary>The enrolled replicas, and how far their acknowledgements have come.</summary>
    public RosterState Roster { get; init; } = RosterState.None;

    /// <summary>The requests for safe deletion.</summary>
    public DeletionLog Deletions { get; init; } = DeletionLog.None;

    /// <summary>Records the round of a commit that is made on top of <paramref name="version"/>. Every commit must.</summary>
    public Annex With(Commit commit, ReplicaVersion version) => Roster.With(commit, version) is var roster && ReferenceEquals(roster, Roster) ? this : this with { Roster = roster };

    /// <exception cref="MergeRefusedException">The two disagree on a member.</exception>
    public Annex Merge(Annex other) => ReferenceEquals(this, other) ? this : new(Schema.Union(other.Schema, Schema.Name))
    {
        Unknown = UnknownRecord.Merge(Unknown, other.Unknown),
        Coordinator = other.Coordinator is { } theirs ? LatestCoordinator(theirs) : Coordinator,
        Roster = Roster.Merge(other.Roster),
        Deletions = Deletions.Merge(other.Deletions),
    };

    /// <summary>Writes the sections that have something which the receiver lacks.</summary>
    public void EncodeSections(StateWriter output)
    {
        if (Coordinator is { } coordinator && output.Since.Lacks(coordinator.Commit))
        {
            output.Count(CoordinatorSection);
            coordinator.Encode<PlainRules<Guid>>(output);
        }

        if (!Roster.IsEmpty && output.Since.LacksAnything)
        {
            output.Count(RosterSection);
            RosterBytes.Encode(Roster, output);
        }

        DeletionBytes.Encode(Deletions, DeletionSection, output);
        output.Count(NoMoreSections);
    }

    /// <summary>Reads the sections, and merges them in. <paramref name="sender"/> is what they say of the sender's roster.</summary>
    public Annex ApplySections(StateReader input, out RosterState sender)
    {
        sender = RosterState.None;
        var annex = this;
        for (ulong last = NoMoreSections, section; (section = input.Unsigned()) != NoMoreSections; last = section)
        {
            ByteReader.Require(section > last, "sections are out of order");
            annex = section switch
            {
                CoordinatorSection => annex with { Coordinator = LatestCoordinator(Stamped<Guid>.Decode<PlainRules<Guid>>(input)) },
                RosterSection => annex with { Roster = Roster.Merge(sender = RosterBytes.Decode(input)) },
                DeletionSection => annex with { Deletions = DeletionBytes.Apply(Deletions, input) },
                _ => throw MergeRefusedException.Newer("the section", section),
            };
        }

        return annex;
    }

    private Stamped<Guid> LatestCoordinator(Stamped<Guid> other) => Coordinator?.Latest(other) ?? other;
}
