using System.Collections.Immutable;

namespace Joinery.Runtime;

/// <summary>The writes of each element of a set, with the set that they show.</summary>
internal sealed class ElementSet<T, TRules>
    where TRules : IValueRules<T>
{
    private readonly SortedMap<T, SetElement<T>> _elements;

    private ElementSet(SortedMap<T, SetElement<T>> elements, ImmutableHashSet<T> value)
    {
        _elements = elements;
        Value = value;
    }

    public static ElementSet<T, TRules> Empty { get; } = new(new(ValueOrder<T, TRules>.Instance), []);

    public ImmutableHashSet<T> Value { get; }

    public ElementSet<T, TRules> Write(ImmutableHashSet<T> value, Writer writer, string member, SetPolicy policy)
    {
        if (ReferenceEquals(value, Value))
        {
            return this;
        }

        Refusals.RequireDefaultComparer((value ?? throw Refusals.Null(member)).KeyComparer, member);

        // Hashing misses elements that are equal only by content, so these two are settled by the rules' order.
        var added = value.Where(item => !Value.TryGetValue(item, out var held) || Values<T, TRules>.IsChange(held, item, member)).ToArray();
        Values<T, TRules>.ValidateAll(added, member);
        Array.Sort(added, Values<T, TRules>.CompareExactly);
        var removed = Value.Where(item => !value.Contains(item) && Array.BinarySearch(added, item, _elements.Order) < 0);

        var result = this;
        foreach (var item in removed)
        {
            result = policy == SetPolicy.GrowOnly
                ? throw new UpdateRefusedException("GrowOnly", member, $"{Text.Of(item)} cannot be removed.")
                : result.Record(item, false, writer, policy);
        }

        foreach (var item in added)
        {
            var isHeld = result._elements.Find(item) is { } element && element.IsPresent(policy == SetPolicy.RemoveWins, out var form) && TRules.Same(form, item);
            result = isHeld ? result : result.Record(item, true, writer, policy);
        }

        return result;
    }

    public ElementSet<T, TRules> Merge(ElementSet<T, TRules> other, SetPolicy policy)
    {
        if (other == this)
        {
            return this;
        }

        var result = this;
        foreach (var (item, mine, theirs) in new MapDiff<T, SetElement<T>>(_elements, other._elements))
        {
            if (theirs is not null && (mine is null || !theirs.Writes.IsAtMost(mine.Writes)))
            {
                var merged = mine is null || mine.Writes.IsAtMost(theirs.Writes) ? theirs : new(mine.Writes.Merge(theirs.Writes));
                result = result.Replace(item, mine, merged, policy);
            }
        }

        return result;
    }

    public bool IsAtMost(ElementSet<T, TRules> other, SetPolicy policy)
    {
        if (other == this)
        {
            return true;
        }

        foreach (var (_, mine, theirs) in new MapDiff<T, SetElement<T>>(_elements, other._elements))
        {
            if (mine is not null && (theirs is null || (policy != SetPolicy.GrowOnly && !mine.Writes.IsAtMost(theirs.Writes))))
            {
                return false;
            }
        }

        return true;
    }

    private ElementSet<T, TRules> Record(T item, bool isAdd, Writer writer, SetPolicy policy)
    {
        var old = _elements.Find(item);
        return Replace(item, old, new((old?.Writes ?? default).Write((isAdd, isAdd ? item : default!), writer.Commit)), policy);
    }

    private ElementSet<T, TRules> Replace(T item, SetElement<T>? old, SetElement<T> element, SetPolicy policy)
    {
        var removeWins = policy == SetPolicy.RemoveWins;
        var value = old is not null && old.IsPresent(removeWins, out var oldForm) ? Value.Remove(oldForm) : Value;
        return new(_elements.Set(item, element), element.IsPresent(removeWins, out var form) ? value.Add(form) : value);
    }
}
