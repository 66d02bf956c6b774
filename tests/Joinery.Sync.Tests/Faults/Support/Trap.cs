using System.Text;
using Joinery.Http.Protocol;
using Joinery.Runtime;

namespace Joinery.Sync.Tests.Faults;

/// <summary>Holds one request on a <see cref="Cable"/>, and then its reply, so that a fault strikes at a known step.</summary>
internal sealed class Trap(string requestMark, string replyMark, int skipped = 0)
{
    private const string HttpReply = "HTTP/1.1 ";
    private const string JetStreamReply = "\"stream\":\"tickets\",";

    private readonly TaskCompletionSource _caught = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _delivered = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource<string> _answered = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _opened = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int _toPass = skipped;

    public Task Caught => _caught.Task.WaitAsync(Patience.Limit);

    /// <summary>The reply has reached the trap, or the trap is open.</summary>
    public Task Answered => _answered.Task;

    public static Trap ForLockedWriteToNats() => new(".log.locks _INBOX", JetStreamReply);

    public static Trap ForChangesToNats() => new(".log.changes _INBOX", JetStreamReply);

    public static Trap ForLockedWriteToServer() => new(StartOf<WriteMessage>(), HttpReply);

    public static Trap ForChunkToServer(int skipped) => new(StartOf<ChunkMessage>(), HttpReply, skipped);

    /// <summary>Lets the request go on, and gives the reply, which stays held.</summary>
    public Task<string> DeliverAsync()
    {
        _delivered.TrySetResult();
        return _answered.Task.WaitAsync(Patience.Limit);
    }

    public void Open()
    {
        _delivered.TrySetResult();
        _answered.TrySetResult(null);
        _opened.TrySetResult();
    }

    /// <summary>True, once they may go on, if these bytes are the request.</summary>
    public async Task<bool> HoldRequestAsync(ReadOnlyMemory<byte> bytes)
    {
        if (!Encoding.Latin1.GetString(bytes.Span).Contains(requestMark, StringComparison.Ordinal) || Interlocked.Decrement(ref _toPass) != -1)
        {
            return false;
        }

        _caught.SetResult();
        await _delivered.Task;
        return true;
    }

    public Task HoldReplyAsync(ReadOnlyMemory<byte> bytes) =>
        Encoding.Latin1.GetString(bytes.Span) is var text && text.Contains(replyMark, StringComparison.Ordinal) && _answered.TrySetResult(text) ? _opened.Task : Task.CompletedTask;

    private static string StartOf<TMessage>()
        where TMessage : IMessage<TMessage> => $"JNM\u0001{(char)TMessage.Kind}";
}
