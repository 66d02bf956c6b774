namespace Joinery.Runtime;

/// <summary>What a scope keeps for one slot.</summary>
internal abstract class RuleNode<T>
{
    /// <summary>Catches up with the scope's value, after all lower slots have, and tells the readers of what has changed.</summary>
    public abstract void Advance();
}
