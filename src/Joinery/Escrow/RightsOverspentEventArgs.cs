namespace Joinery;

/// <summary>The overdrafts that a merge has brought to light, or made larger.</summary>
public sealed class RightsOverspentEventArgs(IReadOnlyList<Overdraft> overdrafts) : EventArgs
{
    /// <summary>Each with its whole amount.</summary>
    public IReadOnlyList<Overdraft> Overdrafts { get; } = overdrafts;
}
