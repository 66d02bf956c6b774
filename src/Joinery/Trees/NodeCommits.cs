namespace Joinery.Runtime;

/// <summary>Bounds the commits below a tree node: none is later than the one of its write id here. The default says nothing.</summary>
/// <param name="Last">Apart from the others, so that a run of commits by one write id makes no new list.</param>
/// <param name="Others">In the order of their write ids, or null if they are not known.</param>
internal readonly record struct NodeCommits(Commit? Last, Commit[]? Others)
{
    /// <summary>Of a tree with no items.</summary>
    public static NodeCommits None => new(null, []);

    /// <summary>The bound once <paramref name="commit"/> has written below. Null stands for a change that may have brought any commits.</summary>
    public NodeCommits After(Commit? commit) =>
        commit is null || Others is null ? default
        : Last is null || (Last.Replica == commit.Replica && Last.Time <= commit.Time) ? new(commit, Others)
        : new(commit, Including(Others, Last));

    public bool MayHaveNews(Since since) => Others is null || (Last is not null && since.Lacks(Last)) || since.LacksAny(Others);

    private static Commit[] Including(Commit[] commits, Commit commit) => CommitSummary.IndexOf(commits, commit.Replica) switch
    {
        < 0 and var missing => Arrays.Insert(commits, ~missing, commit),
        var at => commits[at].Time < commit.Time ? Arrays.Replace(commits, at, commit) : commits,
    };
}
