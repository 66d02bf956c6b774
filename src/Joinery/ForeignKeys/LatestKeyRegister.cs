namespace Joinery.Runtime;

/// <summary>A foreign key whose latest write wins.</summary>
internal sealed class LatestKeyRegister<TMembers, TParentKey, TValue, TRules>(
    Func<TMembers, ForeignKeyState<TValue, TRules>> read,
    Func<TMembers, ForeignKeyState<TValue, TRules>, TMembers> replace,
    Func<TValue, TParentKey> toParentKey) : IKeyRegister<TMembers, TParentKey>, IDeletesSeen<TMembers>
    where TRules : IValueRules<TValue>
{
    public TParentKey[] Targets(TMembers members) => read(members).Value is { } value ? [toParentKey(value)] : [];

    public bool HasSameWrites(TMembers a, TMembers b) => Commit.Compare(read(a).Commit, read(b).Commit) == 0;

    public PerReplica<RowDelete> DeletesSeen(TMembers members) => read(members).DeletesSeen;

    public TMembers Rewritten(TMembers members, PerReplica<RowDelete> deletesSeen, Commit commit) => replace(members, read(members).Rewritten(commit, deletesSeen));
}
