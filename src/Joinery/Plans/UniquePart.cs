namespace Joinery.Runtime;

/// <summary>Giving a row a value takes that value's lock.</summary>
internal sealed class UniquePart<TMembers, T, TRules>(string path, Func<TMembers, LwwState<T, TRules>> read) : PlanPart<TMembers>
    where TMembers : struct
    where TRules : IValueRules<T>
{
    public override bool HasUnique => true;

    public override void AddLocks(TMembers? before, TMembers after, string? rowKey, NeededLocks locks)
    {
        if ((before is not { } old || !read(after).IsAtMost(read(old))) && ValueOf(after) is { } value)
        {
            locks.Add(LockScope.Value, path, value, LockKind.Exclusive);
        }
    }

    public override void CountValues(TMembers? before, TMembers? after, UniqueValues.Builder values) => values.Replace(path, ValueOf(before), ValueOf(after));

    private string? ValueOf(TMembers? row) => row is { } members && read(members).Value is { } value ? TRules.Canonical(value) : null;
}
