using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>Tells a table the key of a row.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IReplicatedRow<TKey>
{
    /// <summary>The row's primary key.</summary>
    TKey Key { get; }

    /// <summary>The order of keys, which is the same on every replica.</summary>
    IComparer<TKey> KeyOrder { get; }

    /// <summary>Adds the names of the replicated members that are not the same in another row of this type.</summary>
    void ListChanges(object other, MemberList members);
}
