namespace Joinery;

/// <summary>Joins a server's documents of one type to the same documents on other servers.</summary>
public interface IDocumentLink
{
    /// <summary>A whole state of a document that some server has founded, or null if none has.</summary>
    Task<byte[]?> FindAsync(string key, CancellationToken cancellationToken);

    /// <summary>Atomically founds a document with this whole state, unless some server has founded it. Gives a whole state of the one that stands.</summary>
    /// <remarks>The caller has stored the state, and shows it to nobody until this returns. After an error or a crash it asks again.</remarks>
    Task<byte[]> FindOrCreateAsync(string key, byte[] state, CancellationToken cancellationToken);

    /// <summary>Starts to exchange an open document's changes, and sets its coordinator and rights broker if it has any.</summary>
    /// <remarks>It must not wait for the network, so that a server that is cut off can still open its documents.</remarks>
    ILinkedDocument Attach<TReplica, T, TState>(string key, TReplica replica)
        where TReplica : class, IReplica<TReplica, T, TState>
        where TState : class, IReplicaState<TState>;
}
