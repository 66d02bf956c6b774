using System.Collections.Immutable;
using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>Runs one invariant, and remembers what each row gave and what it read, so that the next run repeats only what has changed.</summary>
/// <remarks>Each place that reads the record has a slot. The functions of a slot read the record only through lower slots.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RuleScope<T>
{
    private readonly Func<RuleScope<T>, T, bool> _rule;
    private readonly List<RuleNode<T>?> _nodes = [];
    private Reader _root = new RepeatedReader();
    private bool _isMoving;

    internal RuleScope(Func<RuleScope<T>, T, bool> rule) => (_rule, Reader) = (rule, _root);

    internal T Value { get; private set; } = default!;

    /// <summary>That for which the rule's code is running.</summary>
    internal Reader Reader { get; private set; }

    /// <summary>Gives something that depends on the record alone.</summary>
    public TValue Read<TValue>(int slot, Func<RuleScope<T>, T, TValue> read) => Input(slot, read).Read();

    /// <summary>Compares a value with something that depends on the record alone. Strings compare ordinally.</summary>
    public int Compare<TValue>(int slot, TValue value, Func<RuleScope<T>, T, TValue> read) => Input(slot, read).CompareWith(value);

    /// <summary>Whether a set of the record has an item.</summary>
    public bool Contains<TItem>(int slot, Func<T, ImmutableHashSet<TItem>> set, TItem item) =>
        (Find<SetNode<T, TItem>>(slot) ?? Keep(slot, new SetNode<T, TItem>(this, set))).Contains(item);

    /// <summary>Gives a table, of which the caller will look up <paramref name="key"/> alone.</summary>
    /// <param name="slot">The place in the rule.</param>
    /// <param name="table">Finds the table.</param>
    /// <param name="readsRow">False if the caller only asks whether there is a row.</param>
    /// <param name="key">The key.</param>
    /// <param name="sameKey">The key again, for the caller's lookup.</param>
    public Table<TKey, TRow> Lookup<TKey, TRow>(int slot, Func<T, Table<TKey, TRow>> table, bool readsRow, TKey key, out TKey sameKey) =>
        (Find<LookupNode<T, TKey, TRow>>(slot) ?? Keep(slot, new LookupNode<T, TKey, TRow>(this, table, readsRow))).Watch(sameKey = key);

    /// <summary>Folds what the rows of one group give. The functions capture nothing, and <paramref name="groupOf"/> cannot throw.</summary>
    public TResult Query<TKey, TRow, TGroup, TValue, TResult>(
        int slot, RuleFold fold, Func<T, Table<TKey, TRow>> table, Func<TRow, TGroup> groupOf, TGroup group, Func<RuleScope<T>, TRow, (bool Has, TValue Value)> step) =>
        (TResult)(Find<QueryNode<T, TKey, TRow, TGroup, TValue>>(slot) ?? Keep(slot, new QueryNode<T, TKey, TRow, TGroup, TValue>(this, fold, table, groupOf, step))).ResultOf(group)!;

    /// <summary>
    /// As <see cref="Query"/>, for a step that captures the variables in <paramref name="captured"/>.
    /// If there is a <paramref name="spanOf"/>, a row gives nothing unless its span overlaps or touches <paramref name="span"/>.
    /// </summary>
    public TResult Subquery<TKey, TRow, TGroup, TValue, TResult, TBound>(
        int slot,
        RuleFold fold,
        Func<T, Table<TKey, TRow>> table,
        Func<TRow, TGroup> groupOf,
        TGroup group,
        Func<RuleScope<T>, TRow, (bool Has, TValue Value)> step,
        object?[] captured,
        Func<TRow, (TBound Low, TBound High)>? spanOf,
        (TBound Low, TBound High) span) =>
        (TResult)(Find<IndexNode<T, TKey, TRow, TGroup, TBound>>(slot) ?? Keep(slot, new IndexNode<T, TKey, TRow, TGroup, TBound>(this, table, groupOf, spanOf)))
            .ResultOf(group, fold, step, captured, span)!;

    /// <summary>Gives or throws what the invariant does for a value.</summary>
    internal bool Holds(T value)
    {
        // A run that ended halfway, for lack of memory, has left nothing to rely on.
        if (_isMoving)
        {
            _nodes.Clear();
            _root = new RepeatedReader();
        }

        (Value, _isMoving) = (value, true);
        for (var slot = 0; slot < _nodes.Count; slot++)
        {
            _nodes[slot]?.Advance();
        }

        var outcome = Restart(_root, static (scope, rule) => (true, rule(scope, scope.Value)), _rule);
        _isMoving = false;
        return outcome.Get();
    }

    /// <summary>Runs code for a reader, in place of all that it has read before.</summary>
    internal Outcome<TValue> Restart<TArgument, TValue>(Reader reader, Func<RuleScope<T>, TArgument, (bool Has, TValue Value)> code, TArgument argument)
    {
        reader.Begin();
        var outcome = Run(reader, code, argument);
        reader.End();
        return outcome;
    }

    /// <summary>Runs code, and adds what it reads to a reader.</summary>
    internal Outcome<TValue> Run<TArgument, TValue>(Reader reader, Func<RuleScope<T>, TArgument, (bool Has, TValue Value)> code, TArgument argument)
    {
        var outer = Reader;
        Reader = reader;
        var outcome = Outcome.Of(code, this, argument);
        Reader = outer;
        return outcome;
    }

    private InputNode<T, TValue> Input<TValue>(int slot, Func<RuleScope<T>, T, TValue> read) => Find<InputNode<T, TValue>>(slot) ?? Keep(slot, new InputNode<T, TValue>(this, read));

    private TNode? Find<TNode>(int slot)
        where TNode : RuleNode<T> => slot < _nodes.Count ? (TNode?)_nodes[slot] : null;

    private TNode Keep<TNode>(int slot, TNode node)
        where TNode : RuleNode<T>
    {
        node.Advance();
        while (_nodes.Count <= slot)
        {
            _nodes.Add(null);
        }

        _nodes[slot] = node;
        return node;
    }
}
