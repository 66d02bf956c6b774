namespace Joinery.Runtime;

/// <summary>A foreign key whose latest write wins.</summary>
internal sealed class LatestKeyRegister<TMembers, TParentKey, TValue, TRules>(
    Func<TMembers, ForeignKeyState<TValue, TRules>> read,
    Func<TMembers, ForeignKeyState<TValue, TRules>, TMembers> replace,
    Func<TValue, TParentKey> toParentKey) : IKeyRegister<TMembers, TParentKey>, IDeleteCounting<TMembers>
    where TRules : IValueRules<TValue>
{
    public TParentKey[] Targets(TMembers members) => read(members).Value is { } value ? [toParentKey(value)] : [];

    public bool HasSameWrites(TMembers a, TMembers b) => Commit.Compare(read(a).Commit, read(b).Commit) == 0;

    public long DeletesSeen(TMembers members) => read(members).DeletesSeen;

    public TMembers Rewritten(TMembers members, long deletesSeen, Commit commit) => replace(members, read(members).Rewritten(commit, deletesSeen));
}
