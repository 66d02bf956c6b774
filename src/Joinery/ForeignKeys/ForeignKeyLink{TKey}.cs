namespace Joinery.Runtime;

/// <inheritdoc/>
internal sealed class ForeignKeyLink<TKey, TRow, TMembers, TParentKey, TParent, TParentMembers, TValue, TRules> : ForeignKeyLink, IChildIndexer<TKey, TMembers>
    where TMembers : struct, IRowMembers<TMembers, TRow, TKey>
    where TParentMembers : struct, IRowMembers<TParentMembers, TParent, TParentKey>
    where TRules : IValueRules<TValue>
{
    private static readonly SortedMap<(TParentKey Parent, TKey Child), bool> NoChildren = new(Comparer<(TParentKey Parent, TKey Child)>.Create(
        static (a, b) => TParentMembers.CompareKeys(a.Parent, b.Parent) is var order and not 0 ? order : TMembers.CompareKeys(a.Child, b.Child)));

    private readonly LinkedTable<TKey, TRow, TMembers> _children;
    private readonly LinkedTable<TParentKey, TParent, TParentMembers> _parents;
    private readonly Accessors _key;
    private SortedMap<(TParentKey Parent, TKey Child), bool> _index;

    private ForeignKeyLink(LinkedTable<TKey, TRow, TMembers> children, LinkedTable<TParentKey, TParent, TParentMembers> parents, Accessors key, ForeignKeyRule rule)
        : base(rule)
    {
        (_children, _parents, _key) = (children, parents, key);

        // Generated code links a table's keys in the same order every time.
        _index = children.State.ChildIndexes is { } indexes ? (SortedMap<(TParentKey, TKey), bool>)indexes[children.ToParents.Count] : NoChildren;
    }

    public override object Index => _index;

    public static void Connect(LinkedTable<TKey, TRow, TMembers> children, LinkedTable<TParentKey, TParent, TParentMembers> parents, Accessors key, ForeignKeyRule rule)
    {
        var link = new ForeignKeyLink<TKey, TRow, TMembers, TParentKey, TParent, TParentMembers, TValue, TRules>(children, parents, key, rule);
        children.ToParents.Add(link);
        parents.FromChildren.Add(link);
    }

    public override bool NamesParent(LinkedRow child) => TryGetParentKey(Typed(child).View, out _);

    public override LinkedRow? Parent(LinkedRow child) => FindParent(Typed(child).View);

    public override LinkedRow? ParentBefore(LinkedRow child) => FindParent(Typed(child).ViewBefore);

    public override string ParentText(LinkedRow child) => $"{typeof(TParent).Name} {Text.Of(KeyOf(child).Value)}";

    public override IEnumerable<LinkedRow> Children(LinkedRow parent)
    {
        var key = ((LinkedRow<TParentKey, TParent, TParentMembers>)parent).Key;
        return _index.ItemsFrom(pair => TParentMembers.CompareKeys(pair.Parent, key) < 0)
            .TakeWhile(item => TParentMembers.CompareKeys(item.Key.Parent, key) == 0)
            .Select(item => _children.Find(item.Key.Child)!);
    }

    public override long DeletesSeen(LinkedRow child) => KeyOf(child).DeletesSeen;

    public override bool IsRewritten(LinkedRow child) =>
        Typed(child) is not { ViewBefore: { } before, View: { } now } || Commit.Compare(_key.Read(before).Commit, _key.Read(now).Commit) != 0;

    public override void Rewrite(LinkedRow child, long deletesSeen, Commit commit) =>
        Typed(child).Write(_key.Replace(Typed(child).View!.Value, KeyOf(child).Rewritten(commit, deletesSeen)), commit);

    public void Reindex(TKey child, TMembers? before, TMembers? after)
    {
        bool had = TryGetParentKey(before, out var oldParent), has = TryGetParentKey(after, out var newParent);
        if (had && has && TParentMembers.CompareKeys(oldParent, newParent) == 0)
        {
            return;
        }

        _index = had ? _index.Remove((oldParent, child)) : _index;
        _index = has ? _index.Set((newParent, child), true) : _index;
    }

    private static LinkedRow<TKey, TRow, TMembers> Typed(LinkedRow child) => (LinkedRow<TKey, TRow, TMembers>)child;

    private ForeignKeyState<TValue, TRules> KeyOf(LinkedRow child) => _key.Read(Typed(child).View!.Value);

    private LinkedRow<TParentKey, TParent, TParentMembers>? FindParent(TMembers? child) => TryGetParentKey(child, out var key) ? _parents.Find(key) : null;

    private bool TryGetParentKey(TMembers? child, out TParentKey key)
    {
        if (child is { } members && _key.Read(members).Value is { } value)
        {
            key = _key.ToParentKey(value);
            return true;
        }

        key = default!;
        return false;
    }

    public readonly record struct Accessors(
        Func<TMembers, ForeignKeyState<TValue, TRules>> Read,
        Func<TMembers, ForeignKeyState<TValue, TRules>, TMembers> Replace,
        Func<TValue, TParentKey> ToParentKey);
}
