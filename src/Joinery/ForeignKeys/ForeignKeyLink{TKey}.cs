namespace Joinery.Runtime;

/// <inheritdoc/>
internal sealed class ForeignKeyLink<TKey, TRow, TMembers, TParentKey, TParent, TParentMembers> : ForeignKeyLink, IChildIndexer<TKey, TMembers>
    where TMembers : struct, IRowMembers<TMembers, TRow, TKey>
    where TParentMembers : struct, IRowMembers<TParentMembers, TParent, TParentKey>
{
    private static readonly SortedMap<(TParentKey Parent, TKey Child), bool> NoChildren = new(Comparer<(TParentKey Parent, TKey Child)>.Create(
        static (a, b) => TParentMembers.CompareKeys(a.Parent, b.Parent) is var order and not 0 ? order : TMembers.CompareKeys(a.Child, b.Child)));

    private readonly LinkedTable<TKey, TRow, TMembers> _children;
    private readonly LinkedTable<TParentKey, TParent, TParentMembers> _parents;
    private readonly IKeyRegister<TMembers, TParentKey> _key;

    // True where the child reads as naming the parent, and false where only an insert that lost names it.
    private SortedMap<(TParentKey Parent, TKey Child), bool> _index;

    public ForeignKeyLink(
        LinkedTable<TKey, TRow, TMembers> children,
        LinkedTable<TParentKey, TParent, TParentMembers> parents,
        IKeyRegister<TMembers, TParentKey> key,
        ForeignKeyRule rule)
        : base(rule)
    {
        (_children, _parents, _key) = (children, parents, key);

        // Generated code links a table's keys in the same order every time.
        _index = children.State.ChildIndexes is { } indexes ? (SortedMap<(TParentKey, TKey), bool>)indexes[children.ToParents.Count] : NoChildren;
    }

    public override object Index => _index;

    private IDeletesSeen<TMembers> Seen => (IDeletesSeen<TMembers>)_key;

    public override LinkedRow?[] Parents(LinkedRow child) => FindParents(Typed(child).View);

    public override LinkedRow?[] ParentsBefore(LinkedRow child) => FindParents(Typed(child).ViewBefore);

    public override string ParentText(LinkedRow child, int position) => $"{typeof(TParent).Name} {Text.Of(Targets(Typed(child).View)[position])}";

    public override IEnumerable<LinkedRow> Children(LinkedRow parent) => Indexed(parent, isInView: true);

    public override IEnumerable<LinkedRow> LatentChildren(LinkedRow parent) => Indexed(parent, isInView: false);

    public override bool AreRivalsStable(LinkedRow child, LinkedRow parent, Predicate<Commit> isStable) => Array.TrueForAll(
        Typed(child).Inserts, insert => !insert.IsSuperseded && Names(insert.Members, parent) ? insert.IsStable(isStable) : isStable(insert.Insert));

    public override bool NamesOnceDeleted(LinkedRow child, LinkedRow parent) =>
        Names(Typed(child).Inserts.Where(static insert => !insert.IsSuperseded).Select(static insert => insert.Members).Aggregate(TMembers.Merge), parent);

    public override bool IsRewritten(LinkedRow child) => Typed(child) is not { ViewBefore: { } before, View: { } now } || !_key.HasSameWrites(before, now);

    public override PerReplica<RowDelete> DeletesSeen(LinkedRow child) => Seen.DeletesSeen(Typed(child).View!.Value);

    public override void Rewrite(LinkedRow child, PerReplica<RowDelete> deletesSeen, Commit commit) =>
        Typed(child).Write(Seen.Rewritten(Typed(child).View!.Value, deletesSeen, commit), commit);

    public void Reindex(TKey child, RowKeys<TMembers> before, RowKeys<TMembers> after)
    {
        TParentKey[] had = Targets(before.View), has = Targets(after.View);
        if ((before.Rivals ?? after.Rivals) is null && had is [var oldParent] && has is [var newParent] && TParentMembers.CompareKeys(oldParent, newParent) == 0)
        {
            return;
        }

        foreach (var parent in had.Concat(Targets(before.Rivals)))
        {
            _index = _index.Remove((parent, child));
        }

        foreach (var parent in Targets(after.Rivals))
        {
            _index = _index.Set((parent, child), false);
        }

        foreach (var parent in has)
        {
            _index = _index.Set((parent, child), true);
        }
    }

    private static LinkedRow<TKey, TRow, TMembers> Typed(LinkedRow child) => (LinkedRow<TKey, TRow, TMembers>)child;

    private static TParentKey KeyOf(LinkedRow parent) => ((LinkedRow<TParentKey, TParent, TParentMembers>)parent).Key;

    private bool Names(TMembers child, LinkedRow parent) => Array.Exists(_key.Targets(child), target => TParentMembers.CompareKeys(target, KeyOf(parent)) == 0);

    private TParentKey[] Targets(TMembers? child) => child is { } members ? _key.Targets(members) : [];

    private TParentKey[] Targets(TMembers[]? rivals) => rivals is null ? [] : [.. rivals.SelectMany(_key.Targets)];

    private IEnumerable<LinkedRow> Indexed(LinkedRow parent, bool isInView)
    {
        var key = KeyOf(parent);
        return _index.ItemsFrom(pair => TParentMembers.CompareKeys(pair.Parent, key) < 0)
            .TakeWhile(item => TParentMembers.CompareKeys(item.Key.Parent, key) == 0)
            .Where(item => item.Value == isInView)
            .Select(item => _children.Find(item.Key.Child)!);
    }

    private LinkedRow?[] FindParents(TMembers? child) => Array.ConvertAll<TParentKey, LinkedRow?>(Targets(child), _parents.Find);
}
