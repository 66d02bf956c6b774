using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>Who is writing: a commit, and the commit that created the record being written.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Writer
{
    internal Writer(Commit commit, Commit origin)
    {
        Commit = commit;
        Origin = origin;
    }

    internal static Writer First => new(Commit.First, Commit.First);

    internal Commit Commit { get; }

    /// <summary>The first commit at the root; in a row, one of its inserts.</summary>
    internal Commit Origin { get; }
}
