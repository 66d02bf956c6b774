namespace Joinery.Runtime;

/// <summary>Sorts a state's commits into numbered rounds. A commit belongs to the latest round that it has seen opened.</summary>
/// <remarks>
/// A state never gains a commit of a closed round: such a merge is refused. So a commit has seen all of the rounds that were closed
/// where it was made, and whatever a state can still gain has seen its stable rounds. This holds whoever is enrolled.
/// The roster only makes sure that no enrolled replica is the one refused.
/// </remarks>
/// <param name="Number">The current round.</param>
/// <param name="Starts">Where each writer entered each recent round. Round zero has none.</param>
/// <param name="Admitted">Commits that an enrolled replica took in after it had left their round. Each stands for its writer's earlier ones too.</param>
internal readonly record struct Rounds(long Number, PerReplica<RoundStart> Starts, PerReplica<Commit> Admitted)
{
    /// <summary>A round this far back takes only admitted commits, as everyone has acknowledged the one after it.</summary>
    public const int ClosingLag = 2;

    /// <summary>One more round of acknowledgements has brought those in as well.</summary>
    public const int ClosedLag = ClosingLag + 1;

    /// <summary>What a state lacks is at most in the closing round, and has seen all that was closed then.</summary>
    public const int StableLag = ClosingLag + ClosedLag;

    /// <summary>Every commit that is not stable has seen a round this far back.</summary>
    public const int SettledLag = StableLag - 1 + ClosedLag;

    /// <summary>A side that lacks a compaction can merge until that is stable, and must then be able to repeat it.</summary>
    private const int KeptLag = StableLag - 1 + SettledLag;

    public Cut Stable => Through(Number - StableLag);

    /// <summary>Only for recent rounds.</summary>
    public Cut Through(long round) => new(Starts.Items, round);

    /// <summary>Records a commit that is made on top of <paramref name="version"/>.</summary>
    public Rounds With(Commit commit, ReplicaVersion version)
    {
        var last = Number == 0 ? null : version.Find(commit.Replica);
        return Number == 0 || (last is not null && !Through(Number - 1).Includes(last)) ? this : this with { Starts = Starts.With(new(commit, Number, last?.Time ?? 0)) };
    }

    public Rounds Next() => (this with { Number = Number + 1 }).Pruned();

    public Rounds Merge(Rounds other) => new Rounds(Math.Max(Number, other.Number), Starts.Merge(other.Starts), Admitted.Merge(other.Admitted)).Pruned();

    /// <summary>Admits the commits of the rounds before <paramref name="reached"/> that a version has gained.</summary>
    public Rounds Admitting(long reached, ReplicaVersion before, ReplicaVersion after)
    {
        var (admitted, earlier) = (Admitted, Through(reached - 1));
        foreach (var (writer, held, latest) in new MapDiff<Guid, Commit>(before.Latest, after.Latest))
        {
            if (earlier.LastTime(latest!) is var time && time > (held?.Time ?? 0) && !IsAdmitted(writer, time) && reached - 1 >= Number - ClosedLag)
            {
                admitted = admitted.With(new(writer, time));
            }
        }

        return this with { Admitted = admitted };
    }

    /// <summary>The writer of a commit that one side has and the other can no longer take, or null. Call it on the rounds of both, unpruned.</summary>
    /// <param name="taker">The round and version of the side that would gain the commits.</param>
    /// <param name="giver">Those of the side that has them.</param>
    public Guid? FindLate((long Round, ReplicaVersion Version) taker, (long Round, ReplicaVersion Version) giver)
    {
        // A giver that far ahead has closed the taker's round, so the check the other way decides.
        var lead = giver.Round - taker.Round;
        if (taker.Round < ClosingLag || lead >= ClosedLag)
        {
            return null;
        }

        var (closed, closing) = (Through(taker.Round - ClosedLag), Through(taker.Round - ClosingLag));
        foreach (var (writer, held, latest) in new MapDiff<Guid, Commit>(taker.Version.Latest, giver.Version.Latest))
        {
            // An enrolled replica is at most one round behind, and admissions are kept for no longer.
            var known = held?.Time ?? 0;
            if (latest is not null && (closed.LastTime(latest) > known || (lead <= 1 && closing.LastTime(latest) is var time && time > known && !IsAdmitted(writer, time))))
            {
                return writer;
            }
        }

        return null;
    }

    private bool IsAdmitted(Guid writer, long time) => Admitted.IndexOf(new(writer, time)) is >= 0 and var at && Admitted.Items[at].Time >= time;

    private Rounds Pruned()
    {
        var (oldest, forgotten) = (Number - KeptLag, Through(Number - ClosedLag - 1));
        return new(Number, Starts.Where(oldest, static (start, round) => start.Round > round), Admitted.Where(forgotten, static (commit, cut) => !cut.Includes(commit)));
    }
}
