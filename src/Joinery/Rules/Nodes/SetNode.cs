using System.Collections.Immutable;

namespace Joinery.Runtime;

/// <summary>A set of the record, in which rows look for items. It is a stored one, so its comparer agrees with the default.</summary>
internal sealed class SetNode<T, TItem>(RuleScope<T> scope, Func<T, ImmutableHashSet<TItem>> find) : RuleNode<T>
{
    private readonly KeyedTopics<TItem> _topics = new();
    private ImmutableHashSet<TItem> _set = find(scope.Value);

    public bool Contains(TItem item)
    {
        _topics.Watch(scope.Reader, item);
        return _set.Contains(item);
    }

    public override void Advance()
    {
        var before = _set;
        _set = find(scope.Value);
        if (before == _set)
        {
            return;
        }

        _topics.Whole.Notify();
        foreach (var item in before.Where(item => !_set.Contains(item)).Concat(_set.Where(item => !before.Contains(item))))
        {
            _topics.Notify(item);
        }
    }
}
