namespace Joinery.Runtime;

/// <summary>A foreign key that keeps all concurrent writes, each of which names a parent.</summary>
internal sealed class SiblingsKeyRegister<TMembers, TParentKey, TValue, TRules>(
    Func<TMembers, MultiValueState<TValue, TRules>> read,
    Func<TValue, TParentKey> toParentKey) : IKeyRegister<TMembers, TParentKey>
    where TRules : IValueRules<TValue>
{
    public TParentKey[] Targets(TMembers members) => [.. read(members).Value.Items.Where(static value => value is not null).Select(toParentKey)];

    public bool HasSameWrites(TMembers a, TMembers b) => read(a).IsAtMost(read(b)) && read(b).IsAtMost(read(a));
}
