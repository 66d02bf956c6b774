using Joinery.AspNetCore.Documents;
using Joinery.Http.Protocol;
using Joinery.Runtime;

namespace Joinery.AspNetCore.Endpoint;

/// <summary>A well-formed request to a document.</summary>
/// <param name="Name">Its kind, for metrics.</param>
/// <param name="Needs">The access that it takes.</param>
/// <param name="AnswerAsync">Gives the reply's bytes.</param>
internal sealed record Request(string Name, DocumentAccess Needs, Func<IDocument, CancellationToken, Task<byte[]>> AnswerAsync)
{
    public const string Watch = "watch";

    public static Request Decode(byte kind, byte[] body) =>
        kind == SyncRequest.Kind ? OfSync(Messages.Read<SyncRequest>(body))
        : kind == WatchRequest.Kind ? Of(Watch, DocumentAccess.Read, Messages.Read<WatchRequest>(body), (document, watch, token) => document.WatchAsync(watch, token))
        : kind == ReadMessage.Kind ? Of("lock_read", DocumentAccess.Write, Messages.Read<ReadMessage>(body), (document, read, token) => document.Coordination.ReadAsync(read, token))
        : kind == WriteMessage.Kind ? Of("lock_write", DocumentAccess.Write, Messages.Read<WriteMessage>(body), (document, write, token) => document.Coordination.WriteAsync(write, token))
        : kind == EndTurnMessage.Kind ? Of("end_turn", DocumentAccess.Write, Messages.Read<EndTurnMessage>(body), (document, end, _) => Task.FromResult(document.Coordination.EndTurn(end)))
        : kind == RightsMessage.Kind ? Of("rights", DocumentAccess.Write, Messages.Read<RightsMessage>(body), (document, rights, token) => document.Coordination.GrantAsync(rights, token))
        : throw MergeRefusedException.Newer("the kind of request", kind);

    private static Request OfSync(SyncRequest request) =>
        Of("sync", request.News.Length == 0 ? DocumentAccess.Read : DocumentAccess.Write, request, (document, sync, _) => Task.FromResult(document.Sync(sync)));

    private static Request Of<TRequest, TReply>(string name, DocumentAccess needs, TRequest request, Func<IDocument, TRequest, CancellationToken, Task<TReply>> answer)
        where TReply : IMessage<TReply> => new(name, needs, async (document, token) => (await answer(document, request, token).ConfigureAwait(false)).ToBytes());
}
