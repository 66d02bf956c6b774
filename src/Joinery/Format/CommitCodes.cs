namespace Joinery.Runtime;

/// <summary>The numbers that stand for a commit in bytes. From <see cref="FirstWriter"/> on they name a write id, and a time follows.</summary>
internal static class CommitCodes
{
    /// <summary>The insert of the row, or outside rows the first commit.</summary>
    public const int Origin = 0;

    /// <summary>The last commit that was written out, inserts apart.</summary>
    public const int Previous = 1;

    public const int First = 2;
    public const int Default = 3;
    public const int FirstWriter = 4;
}
