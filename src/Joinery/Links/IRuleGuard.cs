namespace Joinery.Runtime;

/// <summary>A replica that need not trust its peers to run the proved code.</summary>
internal interface IRuleGuard<in TState>
{
    /// <summary>Has <see cref="RequireRules"/> judge every later change during the replica's turn, before it is saved.</summary>
    void GuardRules();

    /// <summary>Refuses a step that breaks a rule which held, or spends escrow rights twice.</summary>
    void RequireRules(TState before, TState after);
}
