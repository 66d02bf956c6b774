namespace Joinery.Testing;

/// <summary>A commit that a node's real replica has made or prepared.</summary>
/// <param name="number">Stands for its node and its place among that node's commits.</param>
/// <param name="before">What the replica held.</param>
/// <param name="after">The state that it made of that.</param>
/// <param name="time">Its stamp.</param>
internal sealed class ModelCommit(int number, View before, object after, long time)
{
    public int Number { get; } = number;

    public View Before { get; } = before;

    public object After { get; } = after;

    public long Time { get; } = time;

    public Bits Past => Before.Commits;
}
