using System.Globalization;
using NATS.Client.Core;
using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;

namespace Joinery.Nats.Storage;

/// <summary>The few things that are asked of one stream. NATS 2.9 has them all.</summary>
internal sealed class JetStream(INatsConnection connection, string name, NatsLinkOptions options)
{
    private const int NoSuchMessage = 10037;
    private const int NameInUse = 10058;
    private const int NoSuchStream = 10059;
    private const int WrongLastSequence = 10071;

    // Later servers answer so while another message with that id, or for that subject, is being replicated.
    private const int SameIdUnderWay = 10158;
    private const int SameSubjectUnderWay = 10164;

    // Room for headers, and for the base64 in which the server returns a stored message.
    private const int PayloadShare = 2;
    private const int LargestMessage = 256 << 10;

    private static readonly TimeSpan ShortestDuplicateWindow = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan ReplicationPause = TimeSpan.FromMilliseconds(10);
    private static readonly TimeSpan ConsumerPatience = TimeSpan.FromSeconds(1);

    private readonly NatsJSContext _context = new(connection);
    private volatile INatsJSStream? _opened;

    public INatsConnection Connection => connection;

    public string Prefix { get; } = "joinery." + name;

    /// <summary>The most bytes to put in one message.</summary>
    public int MessageSize => Math.Min(LargestMessage, Math.Min(connection.ServerInfo?.MaxPayload ?? int.MaxValue, _opened?.Info.Config.MaxMsgSize is > 0 and var own ? own : int.MaxValue) / PayloadShare);

    /// <summary>Makes sure of the stream, which may have been deleted or changed since the last time.</summary>
    public async Task<INatsJSStream> OpenAsync(CancellationToken token)
    {
        INatsJSStream stream;
        try
        {
            stream = await _context.GetStreamAsync(name, cancellationToken: token).ConfigureAwait(false);
        }
        catch (NatsJSApiException missing) when (missing.Error.ErrCode == NoSuchStream)
        {
            stream = await CreateAsync(token).ConfigureAwait(false);
        }

        if (stream.Info.Config.NumReplicas > 1 && stream.Info.Config.DuplicateWindow < ShortestDuplicateWindow)
        {
            throw new InvalidOperationException($"The stream '{name}' could accept two locked calls that exclude each other. With several replicas, it needs a duplicate window of at least a minute.");
        }

        return _opened = stream.Info.Config is { Retention: StreamConfigRetention.Limits, Discard: StreamConfigDiscard.New, MaxAge.Ticks: 0, MaxMsgsPerSubject: <= 0 }
            ? stream
            : throw new InvalidOperationException($"The stream '{name}' would drop changes by itself. It needs limits retention, the discard policy 'new', no maximum age and no limit for each subject.");
    }

    public async Task<ulong> AppendAsync(string subject, ReadOnlyMemory<byte> bytes, CancellationToken token) =>
        (await TryAppendAsync(subject, bytes, expected: null, token).ConfigureAwait(false))!.Value;

    /// <summary>Stores a message and gives its sequence. Null if the subject's last one is not <paramref name="expected"/>, where 0 stands for none.</summary>
    public async Task<ulong?> TryAppendAsync(string subject, ReadOnlyMemory<byte> bytes, ulong? expected, CancellationToken token)
    {
        // A cluster of NATS 2.9 compares a sequence above 0 only before it replicates, so rivals that are under way together all pass.
        // It looks for duplicates afterwards, in the stream's order. Rivals therefore share an id, and only the first is stored.
        var id = expected > 0 ? string.Create(CultureInfo.InvariantCulture, $"{subject}@{expected}") : null;
        var once = new NatsJSPubOpts { ExpectedLastSubjectSequence = expected, MsgId = id, RetryAttempts = 1 };
        while (true)
        {
            var reply = await _context.PublishAsync(subject, bytes, NatsRawSerializer<ReadOnlyMemory<byte>>.Default, once, cancellationToken: token).ConfigureAwait(false);
            switch (reply.Error?.ErrCode)
            {
                case null:
                    return reply.Duplicate ? null : reply.Seq;
                case WrongLastSequence:
                    return null;
                case SameIdUnderWay or SameSubjectUnderWay:
                    await Task.Delay(ReplicationPause, token).ConfigureAwait(false);
                    break;
                default:
                    throw new NatsJSApiException(reply.Error);
            }
        }
    }

    /// <summary>Asks the stream's leader, as another server's copy may lag.</summary>
    public async Task<StoredMessage?> GetAsync(StreamMsgGetRequest request, CancellationToken token)
    {
        try
        {
            return (await (_opened ?? await OpenAsync(token).ConfigureAwait(false)).GetAsync(request, token).ConfigureAwait(false)).Message;
        }
        catch (NatsJSApiException missing) when (missing.Error.ErrCode == NoSuchMessage)
        {
            return null;
        }
        catch (NatsJSApiException missing) when (missing.Error.ErrCode == NoSuchStream)
        {
            _opened = null;
            throw;
        }
    }

    /// <summary>Drops a subject's messages below a sequence, or all of them for 0.</summary>
    public async Task PurgeAsync(string subject, ulong below, CancellationToken token)
    {
        // The server reads 1 as it does 0.
        if (below != 1)
        {
            await _context.PurgeStreamAsync(name, new() { Filter = subject, Seq = below }, token).ConfigureAwait(false);
        }
    }

    /// <summary>A consumer that the server forgets soon after its reader has gone. It never delivers a message twice.</summary>
    public async Task<INatsJSConsumer> FollowAsync(string filter, ulong after, CancellationToken token)
    {
        // A cluster may place it on a server that is down, and then never answers. The first attempt's time-out ends this.
        for (List<Task<INatsJSConsumer>> attempts = []; ;)
        {
            attempts.Add(CreateConsumerAsync(filter, after, token).AsTask());
            await ((Task)Task.WhenAny(attempts)).WaitAsync(ConsumerPatience, token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            token.ThrowIfCancellationRequested();
            if (attempts.Find(attempt => attempt.IsCompleted) is { } first)
            {
                return await first.ConfigureAwait(false);
            }
        }
    }

    private ValueTask<INatsJSConsumer> CreateConsumerAsync(string filter, ulong after, CancellationToken token) => _context.CreateOrUpdateConsumerAsync(
        name,
        new()
        {
            Name = Guid.NewGuid().ToString("N"),
            FilterSubject = filter,
            DeliverPolicy = ConsumerConfigDeliverPolicy.ByStartSequence,
            OptStartSeq = after + 1,
            AckPolicy = ConsumerConfigAckPolicy.None,
            MemStorage = true,
            NumReplicas = 1,
            InactiveThreshold = TimeSpan.FromSeconds(30),
        },
        token);

    private async Task<INatsJSStream> CreateAsync(CancellationToken token)
    {
        var config = new StreamConfig(name, [$"{Prefix}.*.log.*", $"{Prefix}.*.part.*"])
        {
            NumReplicas = options.StreamReplicas,
            MaxBytes = options.MaxBytes ?? -1,
            Discard = StreamConfigDiscard.New,
        };
        try
        {
            return await _context.CreateStreamAsync(config, token).ConfigureAwait(false);
        }
        catch (NatsJSApiException raced) when (raced.Error.ErrCode == NameInUse)
        {
            return await _context.GetStreamAsync(name, cancellationToken: token).ConfigureAwait(false);
        }
    }
}
