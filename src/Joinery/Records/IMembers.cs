using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>The replicated state of a record's members, as generated code defines it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IMembers<TSelf, T> : IStoredRecord<TSelf>
    where TSelf : struct, IMembers<TSelf, T>
{
    /// <summary>The state of a new value.</summary>
    static abstract TSelf Start(T value, Writer writer);

    /// <summary>Records how a value differs from what the state reads as.</summary>
    static abstract TSelf Write(TSelf state, T value, Writer writer);

    /// <summary>Joins two states.</summary>
    static abstract TSelf Merge(TSelf mine, TSelf theirs);

    /// <summary>Whether <paramref name="theirs"/> holds all that <paramref name="mine"/> does.</summary>
    static abstract bool IsAtMost(TSelf mine, TSelf theirs);

    /// <summary>The value that a state shows.</summary>
    static abstract T Read(TSelf state);

    /// <summary>Refuses a value that breaks an invariant.</summary>
    static abstract void Check(T value);

    /// <summary>Whether no program could tell the replicated members of two values apart.</summary>
    static abstract bool Same(T a, T b);

    /// <summary>Adds the names of the replicated members that are not the same in two values.</summary>
    static virtual void ListChanges(T a, T b, MemberList members)
    {
    }

    /// <summary>Copies the members that are not replicated from <paramref name="local"/>.</summary>
    static abstract T KeepLocal(T read, T local);

    /// <summary>Drops what no merge can need any more. The value stays as it is.</summary>
    static virtual TSelf Compact(TSelf state, Compactor compactor) => state;

    /// <summary>Checks the rows of its tables that differ between two states.</summary>
    static virtual void CheckRows(TSelf before, TSelf after, RowCheck check)
    {
    }

    /// <summary>Lists the tables at any depth.</summary>
    static virtual void ListTables(TSelf state, TableList tables)
    {
    }

    /// <summary>Lists the members that need locks or rights.</summary>
    static virtual void Describe(CoordinationPlan<TSelf> plan)
    {
    }
}
