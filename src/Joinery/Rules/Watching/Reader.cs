namespace Joinery.Runtime;

/// <summary>A remembered result, with the topics and subqueries that it came from.</summary>
internal abstract class Reader
{
    // Beyond this a reader watches whole tables and sets, or memory could grow with each pair of rows.
    private const int MaxKeys = 32;

    // Runs ask in much the same order. A search with no limit would be quadratic for a reader that asks once for each item of a set.
    private const int MaxPassed = 32;

    private Watch? _watches;
    private int _count;

    // In the order of asking: those of this run, then from _unclaimed on those left of the last.
    private LinkedList<Subquery>? _subqueries;
    private LinkedListNode<Subquery>? _unclaimed;

    /// <summary>Whether it can watch one more key.</summary>
    public bool HasRoom => IsTold && _count < MaxKeys;

    public bool HasRead => _watches is not null || _subqueries is { Count: > 0 };

    /// <summary>False for a reader that runs again in any case.</summary>
    protected virtual bool IsTold => true;

    /// <summary>Notes that something it has read has changed. It runs nothing, and changes no topic.</summary>
    public abstract void Invalidate();

    public void Watch(Topic topic)
    {
        var known = _watches;
        while (known is not null && known.Topic != topic)
        {
            known = known.Next;
        }

        if (known is null && IsTold)
        {
            _watches = topic.Add(this, _watches);
            _count++;
        }
    }

    /// <summary>Starts a run. The subqueries of the last stay until <see cref="End"/>, to be taken up again.</summary>
    public void Begin()
    {
        for (; _watches is not null; _watches = _watches.Next)
        {
            _watches.Topic.Remove(_watches);
        }

        (_count, _unclaimed) = (0, _subqueries?.First);
    }

    public void End()
    {
        while (_unclaimed is { } place)
        {
            Drop(place);
        }
    }

    public virtual void Release()
    {
        Begin();
        End();
    }

    /// <summary>Takes up a subquery of the last run that asks the same of the same rows.</summary>
    public Subquery? Reuse(object bucket, object?[] captured)
    {
        while (_unclaimed is { Value.IsStale: true } stale)
        {
            Drop(stale);
        }

        var place = _unclaimed;
        for (var passed = 0; place is not null && passed < MaxPassed; place = place.Next, passed++)
        {
            if (place.Value.Answers(bucket, captured))
            {
                Unlink(place);
                return Adopt(place);
            }
        }

        return null;
    }

    public Subquery Adopt(Subquery subquery) => Adopt(new LinkedListNode<Subquery>(subquery));

    private Subquery Adopt(LinkedListNode<Subquery> place)
    {
        if (_unclaimed is null)
        {
            (_subqueries ??= new()).AddLast(place);
        }
        else
        {
            _subqueries!.AddBefore(_unclaimed, place);
        }

        return place.Value;
    }

    private void Drop(LinkedListNode<Subquery> place)
    {
        Unlink(place);
        place.Value.Release();
    }

    private void Unlink(LinkedListNode<Subquery> place)
    {
        _unclaimed = place == _unclaimed ? place.Next : _unclaimed;
        _subqueries!.Remove(place);
    }
}

/// <summary>The reader for code that runs for each value: the rule itself, and its inputs.</summary>
internal sealed class RepeatedReader : Reader
{
    protected override bool IsTold => false;

    public override void Invalidate()
    {
    }
}
