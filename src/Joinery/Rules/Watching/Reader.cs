namespace Joinery.Runtime;

/// <summary>A remembered result, with the topics and subqueries that it came from.</summary>
internal abstract class Reader
{
    // Beyond this a reader watches whole tables and sets, or memory could grow with each pair of rows.
    private const int MaxKeys = 32;

    private Watch? _watches;
    private int _count;
    private List<Subquery>? _subqueries;
    private int _inUse;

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

        (_count, _inUse) = (0, 0);
    }

    public void End()
    {
        while (_subqueries?.Count > _inUse)
        {
            _subqueries[^1].Release();
            _subqueries.RemoveAt(_subqueries.Count - 1);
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
        for (var index = _inUse; index < _subqueries?.Count; index++)
        {
            if (_subqueries[index].Answers(bucket, captured))
            {
                return Use(_subqueries, index);
            }
        }

        return null;
    }

    public Subquery Adopt(Subquery subquery)
    {
        (_subqueries ??= new(1)).Add(subquery);
        return Use(_subqueries, _subqueries.Count - 1);
    }

    private Subquery Use(List<Subquery> subqueries, int index)
    {
        (subqueries[index], subqueries[_inUse]) = (subqueries[_inUse], subqueries[index]);
        return subqueries[_inUse++];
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
