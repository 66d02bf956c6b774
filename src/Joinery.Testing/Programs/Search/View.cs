namespace Joinery.Testing;

/// <summary>The real state that holds some commits. There is one object for each list of commits.</summary>
internal sealed class View(Bits commits, object state)
{
    public Bits Commits { get; } = commits;

    public object State { get; } = state;

    public bool IsChecked { get; set; }
}
