namespace Joinery.Runtime;

/// <content>The roster, and the refusal of commits that come too late.</content>
public sealed partial class Snapshot<T, TMembers>
{
    internal RosterState Roster => Annex.Roster;

    /// <summary>The snapshot after a commit that changes only the roster.</summary>
    internal Snapshot<T, TMembers> With(RosterState roster, Commit commit) =>
        new(Members, Value, Version.With(commit), (Annex with { Roster = roster }).With(commit, Version), _unique);

    internal Snapshot<T, TMembers> InNextRound(Commit commit) => With(Roster with { Rounds = Roster.Rounds.Next() }, commit);

    /// <summary>Refuses a merge in which either side has a commit that the other can no longer take.</summary>
    /// <param name="other">The other side's roster, or what this side lacks of it.</param>
    /// <param name="version">Its version, or at least what this side lacks of it.</param>
    /// <param name="isVersionWhole">If it is not, this side has a commit that the other has in its current round, so they agree on what is closed there.</param>
    private void RequireInTime(RosterState other, ReplicaVersion version, bool isVersionWhole)
    {
        if (Version.Lineage is null || Math.Max(Roster.Round, other.Round) < Rounds.ClosingLag)
        {
            return;
        }

        var both = new Rounds(0, Roster.Rounds.Starts.Merge(other.Rounds.Starts), Roster.Rounds.Admitted.Merge(other.Rounds.Admitted));
        var (mine, theirs) = ((Roster.Round, Version), (other.Round, version));
        if (isVersionWhole && both.FindLate(taker: theirs, giver: mine) is { } own)
        {
            throw Late($"a commit (of the write id {own})", areLocal: true);
        }

        if (both.FindLate(taker: mine, giver: theirs) is { } foreign)
        {
            throw Late($"a commit (of the write id {foreign})", areLocal: false);
        }

        // An initial value needs no commit to be news, and it would come with the initial rows that a compaction has dropped.
        // A side that has kept up with the rounds has seen their deletes.
        var isLocalOlder = Roster.Compaction.Passed < other.Compaction.Passed;
        var (older, newer) = isLocalOlder ? (Version, version) : (version, Version);
        if (Roster.Compaction.Passed != other.Compaction.Passed
            && Math.Abs(Roster.Round - other.Round) > Rounds.ClosingLag
            && (isVersionWhole || !isLocalOlder)
            && !older.Lineage!.IsAtMost(newer.Lineage!)
            && older.Latest.Items().All(item => newer.Includes(item.Value)))
        {
            throw Late("the initial value of a new member", isLocalOlder);
        }

        MergeRefusedException Late(string what, bool areLocal) => MergeRefusedException.Late(TMembers.Schema.Name, what, new(areLocal, areLocal ? version : Version));
    }
}
