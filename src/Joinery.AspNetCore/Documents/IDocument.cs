using Joinery.Http.Protocol;
using Joinery.Runtime;

namespace Joinery.AspNetCore.Documents;

/// <summary>An open document, whatever its type.</summary>
internal interface IDocument : IAsyncDisposable
{
    IReplica Replica { get; }

    /// <summary>Whether other servers still lack some of it.</summary>
    bool HasUnsentChanges { get; }

    /// <exception cref="MergeRefusedException">The type has no locks or escrow.</exception>
    ICoordination Coordination { get; }

    SyncReply Sync(SyncRequest request);

    Task<WatchReply> WatchAsync(WatchRequest request, CancellationToken token);
}

/// <summary>A document's answers to requests for locks and rights.</summary>
internal interface ICoordination
{
    Task<ReadingMessage> ReadAsync(ReadMessage request, CancellationToken token);

    Task<WriteReply> WriteAsync(WriteMessage request, CancellationToken token);

    EndTurnMessage EndTurn(EndTurnMessage request);

    Task<GrantMessage> GrantAsync(RightsMessage request, CancellationToken token);
}
