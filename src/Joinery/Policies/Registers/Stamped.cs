namespace Joinery.Runtime;

/// <summary>A value with the commit that wrote it.</summary>
internal readonly record struct Stamped<T>(Commit Commit, T Value)
{
    public Stamped<T> Latest(Stamped<T> other) => other.IsAtMost(this) ? this : other;

    public bool IsAtMost(Stamped<T> other) => Commit.IsAtMost(Commit, other.Commit);
}
