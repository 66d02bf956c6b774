using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace Joinery.Runtime;

/// <summary>The writes of each element of a set, with the set that they show.</summary>
internal sealed class ElementSet<T, TRules>
    where TRules : IValueRules<T>
{
    private readonly SortedMap<T, SetElement<T>> _elements;

    // A default has a value but no writes.
    private readonly bool _isDefault;

    private ElementSet(SortedMap<T, SetElement<T>> elements, ImmutableHashSet<T> value, bool isDefault = false)
    {
        _isDefault = isDefault;
        _elements = elements;
        Value = value;
    }

    public static ElementSet<T, TRules> Empty { get; } = new(new(ValueOrder<T, TRules>.Instance), []);

    public ImmutableHashSet<T> Value { get; }

    public static ElementSet<T, TRules> Start(ImmutableHashSet<T> value, Writer writer, string member, SetPolicy policy) =>
        writer.IsDefault ? new(Empty._elements, value ?? [], isDefault: true) : Empty.Write(value, writer, member, policy);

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

        var result = _isDefault && (added.Length > 0 || removed.Any())
            ? Value.Aggregate(Empty, (set, item) => set.Record(item, SetAct.KeepDefault, writer, policy))
            : this;
        foreach (var item in removed)
        {
            result = policy == SetPolicy.GrowOnly
                ? throw new UpdateRefusedException("GrowOnly", member, $"{Text.Of(item)} cannot be removed.")
                : result.Record(item, SetAct.Remove, writer, policy);
        }

        foreach (var item in added)
        {
            var isHeld = result._elements.Find(item) is { } element && element.IsPresent(policy == SetPolicy.RemoveWins, out var form) && TRules.Same(form, item);
            result = isHeld ? result : result.Record(item, SetAct.Add, writer, policy);
        }

        return result;
    }

    public ElementSet<T, TRules> Merge(ElementSet<T, TRules> other, SetPolicy policy)
    {
        if (other == this || other._isDefault || _isDefault)
        {
            return other._isDefault ? this : other;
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
        if (other == this || _isDefault || other._isDefault)
        {
            return other == this || _isDefault;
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

    /// <summary>A removed element goes only once it is settled, when every side also has the adds that were concurrent with its removal.</summary>
    public ElementSet<T, TRules> Compact(Compactor compactor, SetPolicy policy)
    {
        var elements = compactor.Rewrite(_elements, policy, static (_, element, by, rule) =>
            element.Writes.IsWithin(by.Settled) && (by.IsForChanges || !element.IsPresent(rule == SetPolicy.RemoveWins, out _)) ? null
            : element.Writes.Compact(by) is var writes && writes.Items == element.Writes.Items ? element
            : new(writes));
        if (elements.Root == _elements.Root)
        {
            return this;
        }

        return compactor.IsForChanges ? elements.Items().Aggregate(Empty, (set, item) => set.Replace(item.Key, null, item.Value, policy)) : new(elements, Value);
    }

    public void Dump(StateJson json, SetPolicy policy) => json.List("elements", CommitSummary.Changed(_elements, json.Output.Since), element =>
    {
        json.Value<T, TRules>("element", element.Form);
        json.Writer.WriteBoolean("shown", element.IsPresent(policy == SetPolicy.RemoveWins, out _));
        json.Slots<(SetAct Act, T Form)>("writes", element.Writes.Items, write => json.Writer.WriteString("act", write.Act.ToString()));
    });

    public bool Encode(StateWriter output)
    {
        // A set that starts empty is news too: it replaces a default.
        var changed = CommitSummary.Changed(_elements, output.Since);
        if (_isDefault || (changed.Count == 0 && !output.Since.Lacks(output.Origin)))
        {
            return false;
        }

        output.Count(changed.Count);
        T previous = default!;
        foreach (var element in changed)
        {
            KeyBytes<T, TRules>.Encode(previous, previous = element.Form, output);
            ElementBytes<T, TRules>.Of(previous).Write(element.Writes, output);
        }

        return true;
    }

    public ElementSet<T, TRules> Apply(StateReader input, SetPolicy policy)
    {
        var (value, removeWins) = ((_isDefault ? [] : Value).ToBuilder(), policy == SetPolicy.RemoveWins);
        List<T> items = [];
        List<SetElement<T>> elements = [];
        T item = default!;
        for (int count = input.Count(), i = 0; i < count; i++)
        {
            var previous = item;
            item = KeyBytes<T, TRules>.Decode(previous, input);
            ByteReader.Require(i == 0 || TRules.Compare(previous, item) < 0, "the elements of a set are out of order");
            input.HasNews &= input.IsInRow;
            var writes = ElementBytes<T, TRules>.Of(item).Read(input);
            if (!input.HasNews && !input.IsInRow)
            {
                continue;
            }

            var old = _elements.Find(item);
            items.Add(item);
            elements.Add(new(old?.Writes.Merge(writes) ?? writes));
            if (old is not null && old.IsPresent(removeWins, out var oldForm))
            {
                value.Remove(oldForm);
            }

            if (elements[^1].IsPresent(removeWins, out var form))
            {
                value.Add(form);
            }
        }

        return items.Count == 0 ? (_isDefault ? Empty : this) : new(_elements.SetAll(CollectionsMarshal.AsSpan(items), CollectionsMarshal.AsSpan(elements)), value.ToImmutable());
    }

    private ElementSet<T, TRules> Record(T item, SetAct act, Writer writer, SetPolicy policy)
    {
        var old = _elements.Find(item);
        return Replace(item, old, new((old?.Writes ?? default).Write((act, item), writer.Commit)), policy);
    }

    private ElementSet<T, TRules> Replace(T item, SetElement<T>? old, SetElement<T> element, SetPolicy policy)
    {
        var removeWins = policy == SetPolicy.RemoveWins;
        var value = old is not null && old.IsPresent(removeWins, out var oldForm) ? Value.Remove(oldForm) : Value;
        return new(_elements.Set(item, element), element.IsPresent(removeWins, out var form) ? value.Add(form) : value);
    }
}
