namespace Joinery.Runtime;

/// <summary>One reader's query over a bucket. It follows the bucket's rows, and is dropped when anything else that it read changes.</summary>
internal abstract class Subquery(Reader owner, object rows, object?[] captured) : Reader
{
    public bool IsStale { get; private set; }

    protected Reader Owner => owner;

    public abstract object? Result();

    public bool Answers(object bucket, object?[] variables)
    {
        var isSame = !IsStale && bucket == rows;
        for (var index = 0; isSame && index < captured.Length; index++)
        {
            isSame = Outcome.AreIdentical(captured[index], variables[index]);
        }

        return isSame;
    }

    public override void Invalidate()
    {
        IsStale = true;
        owner.Invalidate();
    }
}

/// <inheritdoc/>
internal abstract class Subquery<TKey, TRow>(Reader owner, object rows, object?[] captured) : Subquery(owner, rows, captured)
{
    public abstract void Follow(List<ChangedRow<TKey, TRow>> changes);
}
