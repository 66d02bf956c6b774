namespace Joinery;

/// <summary>The rules that held before a merge and do not hold after it.</summary>
public sealed class InvariantsBrokenEventArgs(IReadOnlyList<BrokenInvariant> broken) : EventArgs
{
    /// <summary>At least one.</summary>
    public IReadOnlyList<BrokenInvariant> Broken { get; } = broken;
}
