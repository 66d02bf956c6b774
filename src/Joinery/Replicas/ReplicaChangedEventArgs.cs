using Joinery.Runtime;

namespace Joinery;

/// <summary>What a commit or merge changed. The differences are worked out when they are asked for, without reading rows that both sides share.</summary>
public sealed class ReplicaChangedEventArgs<T> : EventArgs
{
    private readonly Action<T, T, MemberList> _listChanges;

    internal ReplicaChangedEventArgs(T oldValue, T newValue, Action<T, T, MemberList> listChanges) =>
        (OldValue, NewValue, _listChanges) = (oldValue, newValue, listChanges);

    /// <summary>The value before.</summary>
    public T OldValue { get; }

    /// <summary>The value after.</summary>
    public T NewValue { get; }

    /// <summary>The names of the replicated members that differ. A nested record is followed by the paths of its own, such as <c>Address.City</c>.</summary>
    public IReadOnlyList<string> ChangedMembers => field ??= ListChanges();

    /// <summary>The rows that were added to a table, updated and removed.</summary>
    /// <param name="table">Picks the table, as in <c>catalog => catalog.Albums</c>.</param>
    public TableChanges<TRow> Rows<TKey, TRow>(Func<T, Table<TKey, TRow>> table)
    {
        ArgumentNullException.ThrowIfNull(table);
        return TableChanges<TRow>.Between(table(OldValue), table(NewValue));
    }

    private List<string> ListChanges()
    {
        var members = new MemberList();
        _listChanges(OldValue, NewValue, members);
        return members.Names;
    }
}
