namespace Joinery.AspNetCore.Documents;

/// <summary>The file of a server's documents, whatever their type.</summary>
internal interface IDocumentSource : IDisposable
{
    string Path { get; }

    IReadOnlyList<string> ListKeys();

    bool Contains(string key);

    void BackUp(string path);

    /// <summary>Gives null for a document that does not exist and may not be founded.</summary>
    Task<IDocument?> OpenAsync(string key, bool mayFound, CancellationToken token);
}
