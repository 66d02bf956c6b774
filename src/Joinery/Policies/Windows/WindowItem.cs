namespace Joinery.Runtime;

/// <summary>One push: its commit, its place among that commit's pushes, and its value.</summary>
internal readonly record struct WindowItem<T>(Commit Commit, int Position, T Value)
{
    public static int Compare(WindowItem<T> a, WindowItem<T> b) =>
        Commit.Compare(a.Commit, b.Commit) is var order and not 0 ? order : a.Position.CompareTo(b.Position);
}
