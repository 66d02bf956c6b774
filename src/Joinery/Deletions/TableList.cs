using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>The tables of one state and the foreign keys between them, as generated code lists them.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TableList
{
    private readonly List<ListedTable> _tables;
    private readonly string _prefix;

    private TableList(List<ListedTable> tables, string prefix) => (_tables, _prefix) = (tables, prefix);

    /// <summary>In the same order for every state of a type.</summary>
    internal IReadOnlyList<ListedTable> Tables => _tables;

    /// <summary>Adds a table by its stored name. <paramref name="links"/> are those of the record that holds it.</summary>
    public void Add<TKey, TRow, TMembers>(string name, TableState<TKey, TRow, TMembers> table, LinkedTables links)
        where TMembers : struct, IRowMembers<TMembers, TRow, TKey> => _tables.Add(new ListedTable<TKey, TRow, TMembers>(_prefix + name, links.Table(table)));

    /// <summary>The same list, for the tables of a nested record.</summary>
    public TableList Within(string name) => new(_tables, $"{_prefix}{name}.");

    internal static TableList Of<T, TMembers>(TMembers members)
        where TMembers : struct, IMembers<TMembers, T>
    {
        var list = new TableList([], "");
        TMembers.ListTables(members, list);
        return list;
    }

    internal ListedTable? Find(string name) => _tables.Find(table => table.Name == name);

    internal RowName NameOf(LinkedRow row) => new(_tables.Find(table => table.Linked == row.Table)!.Name, row.CanonicalKey);
}
