using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>The tables of one record and the foreign keys between them, for the length of one commit or merge.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class LinkedTables
{
    private readonly List<LinkedTable> _tables = [];
    private Commit? _commit;

    private LinkedTables()
    {
    }

    /// <summary>No tables yet.</summary>
    public static LinkedTables None => new();

    /// <summary>Adds a foreign key of the parent's key type. A null reference names no parent.</summary>
    public LinkedTables Link<TKey, TRow, TMembers, TParentKey, TParent, TParentMembers, TRules>(
        TableState<TKey, TRow, TMembers> children,
        TableState<TParentKey, TParent, TParentMembers> parents,
        Func<TMembers, ForeignKeyState<TParentKey, TRules>> read,
        Func<TMembers, ForeignKeyState<TParentKey, TRules>, TMembers> replace,
        DeleteConflict conflict,
        bool cascade,
        string member)
        where TMembers : struct, IRowMembers<TMembers, TRow, TKey>
        where TParentMembers : struct, IRowMembers<TParentMembers, TParent, TParentKey>
        where TRules : IValueRules<TParentKey> =>
        Connect(children, parents, new LatestKeyRegister<TMembers, TParentKey, TParentKey, TRules>(read, replace, static key => key), new(conflict, cascade, member));

    /// <summary>Adds a foreign key that is a nullable value type.</summary>
    public LinkedTables LinkNullable<TKey, TRow, TMembers, TParentKey, TParent, TParentMembers, TRules>(
        TableState<TKey, TRow, TMembers> children,
        TableState<TParentKey, TParent, TParentMembers> parents,
        Func<TMembers, ForeignKeyState<TParentKey?, TRules>> read,
        Func<TMembers, ForeignKeyState<TParentKey?, TRules>, TMembers> replace,
        DeleteConflict conflict,
        bool cascade,
        string member)
        where TMembers : struct, IRowMembers<TMembers, TRow, TKey>
        where TParentKey : struct
        where TParentMembers : struct, IRowMembers<TParentMembers, TParent, TParentKey>
        where TRules : IValueRules<TParentKey?> =>
        Connect(children, parents, new LatestKeyRegister<TMembers, TParentKey, TParentKey?, TRules>(read, replace, static key => key!.Value), new(conflict, cascade, member));

    /// <summary>Adds a foreign key that keeps all its targets. It cannot be delete-wins.</summary>
    public LinkedTables LinkSiblings<TKey, TRow, TMembers, TParentKey, TParent, TParentMembers, TRules>(
        TableState<TKey, TRow, TMembers> children,
        TableState<TParentKey, TParent, TParentMembers> parents,
        Func<TMembers, MultiValueState<TParentKey, TRules>> read,
        DeleteConflict conflict,
        bool cascade,
        string member)
        where TMembers : struct, IRowMembers<TMembers, TRow, TKey>
        where TParentMembers : struct, IRowMembers<TParentMembers, TParent, TParentKey>
        where TRules : IValueRules<TParentKey> =>
        Connect(children, parents, new SiblingsKeyRegister<TMembers, TParentKey, TParentKey, TRules>(read, static key => key), new(conflict, cascade, member));

    /// <summary>Adds a foreign key that keeps all its targets, which are of a nullable value type.</summary>
    public LinkedTables LinkNullableSiblings<TKey, TRow, TMembers, TParentKey, TParent, TParentMembers, TRules>(
        TableState<TKey, TRow, TMembers> children,
        TableState<TParentKey, TParent, TParentMembers> parents,
        Func<TMembers, MultiValueState<TParentKey?, TRules>> read,
        DeleteConflict conflict,
        bool cascade,
        string member)
        where TMembers : struct, IRowMembers<TMembers, TRow, TKey>
        where TParentKey : struct
        where TParentMembers : struct, IRowMembers<TParentMembers, TParent, TParentKey>
        where TRules : IValueRules<TParentKey?> =>
        Connect(children, parents, new SiblingsKeyRegister<TMembers, TParentKey, TParentKey?, TRules>(read, static key => key!.Value), new(conflict, cascade, member));

    /// <summary>Applies the foreign keys to what a commit has written or, with no writer, to what a merge has brought.</summary>
    /// <exception cref="UpdateRefusedException">The commit would leave a child without its parent.</exception>
    public LinkedTables Settle(Writer? writer)
    {
        _commit = writer?.Commit;
        var changed = new List<LinkedRow>();
        foreach (var table in _tables)
        {
            table.Open(changed);
        }

        if (writer?.Sweep is { } sweep)
        {
            LinkedSweep.Run(_tables, sweep);
        }
        else if (writer is { } committing)
        {
            new ForeignKeyCommit(changed, committing.Commit, isStart: _tables.Exists(table => table.IsNew)).Complete();
        }

        Visibility.Refresh(changed);
        return this;
    }

    /// <summary>A table's state after <see cref="Settle"/>.</summary>
    public TableState<TKey, TRow, TMembers> Settled<TKey, TRow, TMembers>(TableState<TKey, TRow, TMembers> table)
        where TMembers : struct, IRowMembers<TMembers, TRow, TKey> => Find(table)?.Close(_commit) ?? table;

    internal LinkedTable<TKey, TRow, TMembers> Table<TKey, TRow, TMembers>(TableState<TKey, TRow, TMembers> state)
        where TMembers : struct, IRowMembers<TMembers, TRow, TKey>
    {
        if (Find(state) is not { } table)
        {
            _tables.Add(table = new(state));
        }

        return table;
    }

    private LinkedTables Connect<TKey, TRow, TMembers, TParentKey, TParent, TParentMembers>(
        TableState<TKey, TRow, TMembers> children,
        TableState<TParentKey, TParent, TParentMembers> parents,
        IKeyRegister<TMembers, TParentKey> key,
        ForeignKeyRule rule)
        where TMembers : struct, IRowMembers<TMembers, TRow, TKey>
        where TParentMembers : struct, IRowMembers<TParentMembers, TParent, TParentKey>
    {
        var (from, to) = (Table(children), Table(parents));
        var link = new ForeignKeyLink<TKey, TRow, TMembers, TParentKey, TParent, TParentMembers>(from, to, key, rule);
        from.ToParents.Add(link);
        to.FromChildren.Add(link);
        return this;
    }

    private LinkedTable<TKey, TRow, TMembers>? Find<TKey, TRow, TMembers>(TableState<TKey, TRow, TMembers> state)
        where TMembers : struct, IRowMembers<TMembers, TRow, TKey>
    {
        foreach (var table in _tables)
        {
            if (table is LinkedTable<TKey, TRow, TMembers> typed && typed.State == state)
            {
                return typed;
            }
        }

        return null;
    }
}
