namespace Joinery.Runtime;

/// <summary>What a set does with a removal.</summary>
internal enum SetPolicy
{
    AddWins,
    RemoveWins,
    GrowOnly,
}
