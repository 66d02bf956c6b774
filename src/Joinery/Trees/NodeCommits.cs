namespace Joinery.Runtime;

/// <summary>Commits that cover a tree node: a receiver that has these, and the initial value, has all below it. The default says nothing.</summary>
/// <remarks>A commit has seen the whole state that it was made on, and no version has it without those. So it covers by itself each node that it makes.</remarks>
internal readonly struct NodeCommits
{
    // One commit, or several in the order of their write ids. One field, so that racing threads read and write it whole.
    private readonly object? _held;

    /// <summary>Null stands for a change that may have brought any commits.</summary>
    public NodeCommits(Commit? maker) => _held = maker;

    public NodeCommits(List<Commit> latest) => _held = latest is [var only] ? only : latest.ToArray();

    /// <summary>Null if they are not known.</summary>
    public Commit[]? Items => _held is Commit only ? [only] : (Commit[]?)_held;

    public bool MayHaveNews(Since since) => _held is Commit only ? since.Lacks(only) : _held is null || since.LacksAny((Commit[])_held);
}
