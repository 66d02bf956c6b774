using Joinery.AspNetCore.Documents;

namespace Joinery.AspNetCore;

/// <summary>Keeps a served document open. Any number of leases share one replica.</summary>
public sealed class DocumentLease<TReplica> : IDisposable
    where TReplica : class, IReplica
{
    private readonly Lease _lease;

    internal DocumentLease(Lease lease) => _lease = lease;

    /// <summary>The document's replica. Each of its commits is on disk when it returns.</summary>
    /// <exception cref="ObjectDisposedException">The lease has ended.</exception>
    public TReplica Replica => (TReplica)_lease.Document.Replica;

    /// <summary>Lets the document be closed when it has been idle, after which its replica takes no more changes.</summary>
    public void Dispose() => _lease.Dispose();
}
