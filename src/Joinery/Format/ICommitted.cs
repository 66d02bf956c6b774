namespace Joinery.Runtime;

/// <summary>An item of a tree that knows which commits have changed it.</summary>
internal interface ICommitted
{
    /// <summary>Whether the receiver lacks one of them.</summary>
    bool HasNews(Since since);

    /// <summary>Adds the latest of each write id, and maybe others.</summary>
    void AddTo(CommitSummary summary);
}
