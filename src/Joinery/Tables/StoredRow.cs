namespace Joinery.Runtime;

/// <summary>What a table needs to know of a stored key.</summary>
internal abstract class StoredRow<TRow>(TRow row, bool isShown) : ICommitted
{
    /// <summary>The row, if it is shown.</summary>
    public TRow Row { get; } = row;

    public bool IsShown { get; } = isShown;

    public abstract bool HasNews(Since since);

    public abstract void AddTo(CommitSummary summary);
}
