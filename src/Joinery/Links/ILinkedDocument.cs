namespace Joinery;

/// <summary>What an <see cref="IDocumentLink"/> runs beside one open document. It is disposed of before the document is closed.</summary>
public interface ILinkedDocument : IAsyncDisposable
{
    /// <summary>Whether the replica may have commits that other servers cannot get yet. An idle document stays open until it has none.</summary>
    bool HasUnsentChanges { get; }
}
