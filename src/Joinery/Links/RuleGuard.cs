namespace Joinery.Runtime;

/// <summary>The check behind <see cref="IRuleGuard{TState}"/>. It reads only the rows that have changed.</summary>
internal static class RuleGuard
{
    public static void Require<T, TMembers>(Snapshot<T, TMembers> before, Snapshot<T, TMembers> after, RuleMemory? rules)
        where TMembers : struct, IMembers<TMembers, T>
    {
        var fault = before == after ? null
            : after.BrokenSince(before, rules) is [var broken, ..] ? $"break '{broken.Name}'{For(broken.Key)}"
            : Overdrafts.Find(before, after) is [var overdraft, ..] ? $"spend rights to '{overdraft.Member}'{For(overdraft.Key)} that their replica did not hold"
            : null;
        if (fault is not null)
        {
            throw new MergeRefusedException(MergeRefusal.BreaksInvariant, $"The changes would {fault}. They come from a replica that runs other rules, or from a restored copy.");
        }
    }

    private static string For(object? key) => key is null ? "" : $" for {CanonicalText.Quote(Text.Of(key))}";
}
