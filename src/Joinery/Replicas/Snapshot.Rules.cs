namespace Joinery.Runtime;

/// <content>The rules that other versions of the record have broken.</content>
public sealed partial class Snapshot<T, TMembers>
{
    /// <summary>The rules that this snapshot breaks and <paramref name="before"/> did not, or with no such snapshot all that it breaks.</summary>
    internal List<BrokenInvariant> BrokenSince(Snapshot<T, TMembers>? before, RuleMemory? rules = null)
    {
        var rows = new RowCheck();
        TMembers.CheckRows(before is null ? TMembers.Unwritten : before.Members, Members, rows);
        rules ??= RuleMemory.For(Value);
        var own = before is null ? BrokenRules.In(Value, TMembers.Check, rules) : BrokenRules.Between(before.Value, Value, TMembers.Check, rules);
        var duplicates = _unique.Duplicates.Except(before?._unique.Duplicates ?? [])
            .OrderBy(duplicate => duplicate.Member, StringComparer.Ordinal)
            .ThenBy(duplicate => duplicate.Value, StringComparer.Ordinal);
        return [.. own.Select(refusal => new BrokenInvariant(refusal.Member, null)), .. rows.Found, .. duplicates.Select(duplicate => new BrokenInvariant(duplicate.Member, duplicate.Value))];
    }
}
