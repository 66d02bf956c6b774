using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>The members of a record that need locks or rights, as generated code lists them.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CoordinationPlan<TMembers>
    where TMembers : struct
{
    private readonly string _prefix;
    private readonly List<PlanPart<TMembers>> _parts = [];

    internal CoordinationPlan(string prefix, Action<CoordinationPlan<TMembers>> describe)
    {
        _prefix = prefix;
        describe(this);
        HasUnique = _parts.Exists(part => part.HasUnique);
        HasEscrow = _parts.Exists(part => part.HasEscrow);
    }

    internal bool HasUnique { get; }

    internal bool HasEscrow { get; }

    /// <summary>Adds a member whose writes take its lock.</summary>
    public void Coordinated<T, TRules>(string name, Func<TMembers, LwwState<T, TRules>> read)
        where TRules : IValueRules<T> => _parts.Add(new CoordinatedPart<TMembers, T, TRules>(_prefix + name, read));

    /// <summary>Adds a member that no two rows may share.</summary>
    public void Unique<T, TRules>(string name, Func<TMembers, LwwState<T, TRules>> read)
        where TRules : IValueRules<T> => _parts.Add(new UniquePart<TMembers, T, TRules>(_prefix + name, read));

    /// <summary>Adds an escrow member.</summary>
    public void Escrow<T>(string name, Func<TMembers, EscrowState<T>> read)
        where T : struct, System.Numerics.IBinaryInteger<T> => _parts.Add(new EscrowPart<TMembers>(_prefix + name, members => read(members).Ledger));

    /// <summary>Adds a nested record.</summary>
    public void Nested<TInner>(string name, Func<TMembers, TInner> read, Action<CoordinationPlan<TInner>> describe)
        where TInner : struct => _parts.Add(new NestedPart<TMembers, TInner>(read, new($"{_prefix}{name}.", describe)));

    /// <summary>Adds a table, with what its rows list.</summary>
    public void Table<TKey, TRow, TRowMembers>(string name, Func<TMembers, TableState<TKey, TRow, TRowMembers>> read)
        where TRowMembers : struct, IRowMembers<TRowMembers, TRow, TKey> => _parts.Add(new TablePart<TMembers, TKey, TRow, TRowMembers>(_prefix + name, read));

    /// <summary>Adds a coordinated foreign key.</summary>
    public void CoordinatedKey<TParentKey, TParent, TParentMembers, TKey, TRow, TRowMembers, TValue, TRules>(
        string parentsName,
        Func<TMembers, TableState<TParentKey, TParent, TParentMembers>> parents,
        Func<TMembers, TableState<TKey, TRow, TRowMembers>> children,
        Func<TRowMembers, ForeignKeyState<TValue, TRules>> key)
        where TParentMembers : struct, IRowMembers<TParentMembers, TParent, TParentKey>
        where TRowMembers : struct, IRowMembers<TRowMembers, TRow, TKey>
        where TRules : IValueRules<TValue> => AddKey(parentsName, parents, children, row => key(row).Value is { } parent ? [TRules.Canonical(parent)] : []);

    /// <summary>Adds a coordinated foreign key that keeps all its targets.</summary>
    public void CoordinatedKey<TParentKey, TParent, TParentMembers, TKey, TRow, TRowMembers, TValue, TRules>(
        string parentsName,
        Func<TMembers, TableState<TParentKey, TParent, TParentMembers>> parents,
        Func<TMembers, TableState<TKey, TRow, TRowMembers>> children,
        Func<TRowMembers, MultiValueState<TValue, TRules>> key)
        where TParentMembers : struct, IRowMembers<TParentMembers, TParent, TParentKey>
        where TRowMembers : struct, IRowMembers<TRowMembers, TRow, TKey>
        where TRules : IValueRules<TValue> => AddKey(parentsName, parents, children, row => key(row).Value.Where(parent => parent is not null).Select(TRules.Canonical));

    internal void AddLocks(TMembers? before, TMembers after, string? rowKey, NeededLocks locks)
    {
        foreach (var part in _parts)
        {
            part.AddLocks(before, after, rowKey, locks);
        }
    }

    internal void CountValues(TMembers? before, TMembers? after, UniqueValues.Builder values)
    {
        foreach (var part in _parts.Where(part => part.HasUnique))
        {
            part.CountValues(before, after, values);
        }
    }

    internal IEnumerable<EscrowChange> EscrowChanges(TMembers? before, TMembers after) =>
        _parts.Where(part => part.HasEscrow).SelectMany(part => part.EscrowChanges(before, after));

    internal EscrowKeyForm? FindKeyForm(string member) => _parts.Select(part => part.FindKeyForm(member)).FirstOrDefault(form => form is not null);

    internal EscrowPlace? Find(TMembers members, EscrowAddress address) =>
        _parts.Where(part => part.HasEscrow).Select(part => part.Find(members, address)).FirstOrDefault(place => place is not null);

    private void AddKey<TParentKey, TParent, TParentMembers, TKey, TRow, TRowMembers>(
        string parentsName,
        Func<TMembers, TableState<TParentKey, TParent, TParentMembers>> parents,
        Func<TMembers, TableState<TKey, TRow, TRowMembers>> children,
        Func<TRowMembers, IEnumerable<string>> parentKeys)
        where TParentMembers : struct, IRowMembers<TParentMembers, TParent, TParentKey>
        where TRowMembers : struct, IRowMembers<TRowMembers, TRow, TKey>
    {
        var path = _prefix + parentsName;
        _parts.Add(new ParentPart<TMembers, TParentKey, TParent, TParentMembers>(path, parents));
        _parts.Add(new ChildPart<TMembers, TKey, TRow, TRowMembers>(path, children, parentKeys));
    }
}
