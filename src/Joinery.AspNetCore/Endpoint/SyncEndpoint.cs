using Joinery.AspNetCore.Hosting;
using Joinery.Http.Protocol;
using Joinery.Runtime;
using Microsoft.AspNetCore.Http;

namespace Joinery.AspNetCore.Endpoint;

/// <summary>Takes a request through its checks to its document. Nothing is read or opened before the application has granted access.</summary>
internal sealed class SyncEndpoint(SyncServer server, Func<HttpContext, string, Task<DocumentAccess>> authorize, CancellationToken stopping)
{
    public async Task HandleAsync(HttpContext context)
    {
        var call = new Call(context.RequestAborted);
        var status = StatusCodes.Status500InternalServerError;
        context.Response.Headers.CacheControl = "no-store";
        try
        {
            call.Key = context.Request.ReadKey(server.HasKeys);
            call.Access = await authorize(context, call.Key).ConfigureAwait(false);
            call.Require(DocumentAccess.Read);
            call.ChunkSize = context.Request.ReadChunkSize(server.Options.MaxBodySize);
            var body = await context.Request.ReadBodyAsync(server.Options.MaxBodySize, call.Aborted).ConfigureAwait(false);
            var reply = await AnswerAsync(call, body).ConfigureAwait(false);
            server.Monitor.Exchanged(body.Length, reply.Length);
            (status, context.Response.ContentType, context.Response.ContentLength) = (StatusCodes.Status200OK, SyncProtocol.MediaType, reply.Length);
            await context.Response.Body.WriteAsync(reply, call.Aborted).ConfigureAwait(false);
        }
        catch (Exception error) when (call.Aborted.IsCancellationRequested && error is OperationCanceledException or IOException)
        {
            status = StatusCodes.Status499ClientClosedRequest;
        }
        catch (Exception error) when (!context.Response.HasStarted && ProblemOf(error) is { } problem)
        {
            status = problem.Status;
            Report(call.Key, problem, error);
            await problem.WriteAsync(context.Response).ConfigureAwait(false);
        }
        finally
        {
            server.Monitor.Answered(call.Name, status);
        }
    }

    private static BadHttpRequestException Gone() => new("The server no longer has this transfer, so it must start over.", StatusCodes.Status410Gone);

    private Problem? ProblemOf(Exception error) => error switch
    {
        BadHttpRequestException bad => new(bad.StatusCode, bad.Message),
        MergeRefusedException refusal => Problem.Of(refusal),
        IOException or UnauthorizedAccessException or CoordinatorUnavailableException or OutcomeUnknownException => Problem.Unavailable,
        OperationCanceledException or ObjectDisposedException when stopping.IsCancellationRequested => Problem.Unavailable,
        _ => null,
    };

    private void Report(string key, Problem problem, Exception error)
    {
        if (problem != Problem.Unavailable)
        {
            server.Monitor.Refused(key, problem.Detail);
        }
        else if (error is not (OperationCanceledException or ObjectDisposedException))
        {
            server.Monitor.Failed(key, error);
        }
    }

    private async Task<byte[]> AnswerAsync(Call call, byte[] body)
    {
        var kind = Messages.KindOf(body);
        if (kind == DownloadRequest.Kind)
        {
            call.Name = "download";
            return new ChunkMessage((server.Transfers.ReadReply(call.Key, Messages.Read<DownloadRequest>(body), call.ChunkSize) ?? throw Gone()).Encode()).ToBytes();
        }

        if (kind == ChunkMessage.Kind)
        {
            call.Name = "upload";
            call.Require(DocumentAccess.Write);
            return new UploadReply(server.Transfers.AddToRequest(call.Key, Chunk.Decode(Messages.Read<ChunkMessage>(body).Chunk))).ToBytes();
        }

        if (kind == StoredMessage.Kind)
        {
            call.Require(DocumentAccess.Write);
            body = server.Transfers.ReadRequest(call.Key, Messages.Read<StoredMessage>(body).Id) ?? throw Gone();
            kind = Messages.KindOf(body);
        }

        var reply = await AskDocumentAsync(call, Request.Decode(kind, body)).ConfigureAwait(false);

        // The outcome of a write is short, and must not depend on a second request.
        return reply.Length <= call.ChunkSize || kind == WriteMessage.Kind ? reply : new StoredMessage(server.Transfers.KeepReply(call.Key, reply)).ToBytes();
    }

    private async Task<byte[]> AskDocumentAsync(Call call, Request request)
    {
        call.Name = request.Name;
        call.Require(request.Needs);
        using var lease = await server.Documents.LeaseAsync(call.Key, mayFound: call.Access == DocumentAccess.Write, call.Aborted).ConfigureAwait(false)
            ?? throw new BadHttpRequestException("No document has this key.", StatusCodes.Status404NotFound);

        // A host that stops lets other requests finish, but a poll would hold it up.
        using var either = CancellationTokenSource.CreateLinkedTokenSource(call.Aborted, request.Name == Request.Watch ? stopping : default);
        return await request.AnswerAsync(lease.Document, either.Token).ConfigureAwait(false);
    }

    private sealed record Call(CancellationToken Aborted)
    {
        public string Name { get; set; } = "unknown";

        public string Key { get; set; } = "";

        public DocumentAccess Access { get; set; }

        public int ChunkSize { get; set; }

        public void Require(DocumentAccess needed)
        {
            if (Access != DocumentAccess.Write && Access != needed)
            {
                throw new BadHttpRequestException(
                    needed == DocumentAccess.Read ? "This user may not read the document." : "This user may read the document, but not change it, lock it or hold its rights.",
                    StatusCodes.Status403Forbidden);
            }
        }
    }
}
