namespace Joinery.Runtime;

/// <summary>The roster's section in states and changes. The round and the compaction plan always travel; of the lists, what the receiver lacks.</summary>
internal static class RosterBytes
{
    public static void Encode(RosterState roster, StateWriter output)
    {
        var (since, round, plan) = (output.Since, roster.Round, roster.Compaction);

        // A receiver that has not entered this round with this side must find out whether it holds commits that this side can no longer take.
        if (Array.Exists(roster.Rounds.Starts.Items, start => start.Round == round && since.Lacks(start.Commit)))
        {
            output.TrackAll();
        }

        output.Unsigned((ulong)round);
        Write(roster.Rounds.Starts.Items, start => since.Lacks(start.Commit), output, start =>
        {
            output.Stamp(start.Commit);
            output.Unsigned((ulong)(round - start.Round));
            output.Unsigned((ulong)(start.Before == 0 ? 0 : start.Commit.Time - start.Before));
        });
        Write(roster.Rounds.Admitted.Items, _ => true, output, commit => output.Stamp(commit));
        Write(roster.Enrolled.Items, replica => since.Lacks(replica.Commit), output, replica =>
        {
            output.Identity(replica.Id);
            output.Stamp(replica.Commit);
            output.Unsigned((ulong)(round - replica.Round));
        });
        Write(roster.Retired.Items, retirement => since.Lacks(retirement.Commit), output, retirement =>
        {
            output.Identity(retirement.Id);
            output.Stamp(retirement.Commit);
            output.Identity(retirement.Heir);
            output.Unsigned((ulong)retirement.Generation);
        });
        Write(plan.Sweeps, _ => true, output, sweep => output.Unsigned((ulong)sweep));
        output.Unsigned((ulong)plan.Swept);
        output.Unsigned((ulong)plan.Due);
        output.Unsigned((ulong)plan.Passed);
        Write(plan.Pass is { } pass ? [pass] : Array.Empty<Commit>(), since.Lacks, output, commit => output.Stamp(commit));
    }

    /// <summary>Whether the message that had this section lists the sender's whole version.</summary>
    public static bool HasWholeVersion(RosterState decoded) => Array.Exists(decoded.Rounds.Starts.Items, start => start.Round == decoded.Round);

    /// <summary>The bounds on rounds also bound the work that a sole enrolled replica does in one turn.</summary>
    public static RosterState Decode(StateReader input)
    {
        var round = Number(input, Limits.Time);
        var starts = ReadSlots(input, () =>
        {
            var (commit, ago) = (Made(input), Number(input, round));
            ByteReader.Require(ago < round, "a write id starts round zero");
            return new RoundStart(commit, round - ago, Number(input, commit.Time - 1) is > 0 and var gap ? commit.Time - gap : 0);
        });
        var admitted = ReadSlots(input, () => Made(input));
        var enrolled = ReadSlots(input, () => new Enrollment(input.Identity(), Made(input), round - Number(input, round - Enrollment.NoRound)));
        var retired = ReadSlots(input, () => new Retirement(input.Identity(), Made(input), input.Identity(), Number(input, Limits.Time)));
        var sweeps = Read(input, () => Number(input, round + Rounds.SettledLag), (a, b) => a.CompareTo(b));
        var (swept, due, passed) = (Number(input, round), Number(input, round + Rounds.StableLag), Number(input, round));
        var passes = Read(input, () => Made(input), (_, _) => 0);
        ByteReader.Require(swept <= passed && (passed > 0 || passes is []), "a compaction has no round");
        return new(new(round, starts, admitted), enrolled, retired, new(sweeps, swept, due, passed, passes.FirstOrDefault()));
    }

    private static void Write<TItem>(TItem[] items, Predicate<TItem> isNews, StateWriter output, Action<TItem> write)
    {
        var news = Array.FindAll(items, isNews);
        output.Count(news.Length);
        Array.ForEach(news, write);
    }

    private static PerReplica<TSlot> ReadSlots<TSlot>(StateReader input, Func<TSlot> read)
        where TSlot : IReplicaSlot<TSlot> => new(Read(input, read, TSlot.CompareOwners));

    private static TItem[] Read<TItem>(StateReader input, Func<TItem> read, Comparison<TItem> order)
    {
        List<TItem> items = [];
        for (var count = input.Count(); items.Count < count;)
        {
            items.Add(read());
            ByteReader.Require(items.Count == 1 || order(items[^2], items[^1]) < 0, "a list in the roster is out of order");
        }

        return [.. items];
    }

    private static long Number(StateReader input, long most) => (long)input.Unsigned((ulong)most);

    private static Commit Made(StateReader input)
    {
        var commit = input.Stamp();
        ByteReader.Require(commit.HasWriter, "the roster is part of the initial value");
        return commit;
    }
}
