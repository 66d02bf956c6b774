namespace Joinery.Runtime;

/// <summary>A write of the member takes its lock.</summary>
internal sealed class CoordinatedPart<TMembers, T, TRules>(string path, Func<TMembers, LwwState<T, TRules>> read) : PlanPart<TMembers>
    where TMembers : struct
    where TRules : IValueRules<T>
{
    public override void AddLocks(TMembers? before, TMembers after, string? rowKey, NeededLocks locks)
    {
        if (before is not { } old || !read(after).IsAtMost(read(old)))
        {
            locks.Add(LockScope.Member, path, rowKey, LockKind.Exclusive);
        }
    }
}
