namespace Joinery.AspNetCore.Documents;

/// <summary>One use of an open document.</summary>
internal sealed class Lease(IDocument document, Action release) : IDisposable
{
    private Action? _release = release;

    public IDocument Document => _release is null ? throw new ObjectDisposedException(null, "The lease has ended. Open the document again.") : document;

    public void Dispose() => Interlocked.Exchange(ref _release, null)?.Invoke();
}
