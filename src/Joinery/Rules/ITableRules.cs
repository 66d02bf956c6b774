using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>A record with invariants over whole tables, its own or those of nested records. Only generated code implements it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface ITableRules<T>
{
    /// <summary>The invariant with this name, rewritten to read the record through a scope. Null if it has to run in full.</summary>
    Func<RuleScope<T>, T, bool>? FindRule(string name);
}
