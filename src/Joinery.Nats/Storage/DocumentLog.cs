using System.Security.Cryptography;
using System.Text;
using Joinery.Runtime;
using NATS.Client.JetStream;

namespace Joinery.Nats.Storage;

/// <summary>A record as it was found in the stream.</summary>
/// <param name="Sequence">Its place.</param>
/// <param name="Record">Its content.</param>
/// <param name="Parts">Where that content is, if it was too large for one message.</param>
internal sealed record Stored<TRecord>(ulong Sequence, TRecord Record, Parts? Parts);

/// <summary>One document's records in the stream, of any size.</summary>
internal sealed class DocumentLog
{
    private static readonly UTF8Encoding Strict = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    private readonly string _root;

    public DocumentLog(JetStream stream, string key)
    {
        ArgumentNullException.ThrowIfNull(key);

        // By its hash, no key can add a token or a wildcard to a subject.
        (Stream, Key, _root) = (stream, key, $"{stream.Prefix}.{Convert.ToHexStringLower(SHA256.HashData(Strict.GetBytes(key)))}");
        (Changes, Locks, Snapshots) = (_root + ".log.changes", _root + ".log.locks", _root + ".log.snapshots");
    }

    public JetStream Stream { get; }

    public string Key { get; }

    public string Changes { get; }

    public string Locks { get; }

    public string Snapshots { get; }

    public string All => _root + ".log.*";

    /// <summary>Outside the stream: only servers that are running hear it.</summary>
    public string Rights => _root + ".rights";

    /// <summary>A message that holds the record, or that names the parts in which it has been stored.</summary>
    public async Task<(byte[] Message, Parts? Parts)> PackAsync<TRecord>(TRecord record, CancellationToken token)
        where TRecord : IMessage<TRecord>
    {
        var bytes = record.ToBytes();
        var parts = bytes.Length <= Stream.MessageSize ? null : await WriteAsync(bytes, token).ConfigureAwait(false);
        return (parts?.ToBytes() ?? bytes, parts);
    }

    /// <summary>Null if its parts are gone.</summary>
    public async Task<Stored<TRecord>?> TryUnpackAsync<TRecord>(ulong sequence, ReadOnlyMemory<byte> message, CancellationToken token)
        where TRecord : IMessage<TRecord>
    {
        var parts = Messages.KindOf(message) == Parts.Kind ? Messages.Read<Parts>(message) : null;
        return parts is null ? new(sequence, Messages.Read<TRecord>(message), null)
            : await TryReadAsync(parts, token).ConfigureAwait(false) is { } bytes ? new(sequence, Messages.Read<TRecord>(bytes), parts)
            : null;
    }

    /// <summary>Null if a part is gone.</summary>
    public async Task<byte[]?> TryReadAsync(Parts parts, CancellationToken token)
    {
        using var bytes = new MemoryStream();
        foreach (var sequence in parts.Sequences)
        {
            if (await Stream.GetAsync(new() { Seq = sequence }, token).ConfigureAwait(false) is not { } part || part.Subject != SubjectOf(parts.Id))
            {
                return null;
            }

            ByteReader.Require(bytes.Length + part.Data.Length <= parts.Length, "they are longer than their record says");
            bytes.Write(part.Data.Span);
        }

        return bytes.ToArray();
    }

    public async Task<Stored<SnapshotRecord>?> LatestSnapshotAsync(CancellationToken token) =>
        await Stream.GetAsync(new() { LastBySubj = Snapshots }, token).ConfigureAwait(false) is not { } message ? null
            : await TryUnpackAsync<SnapshotRecord>(message.Seq, message.Data, token).ConfigureAwait(false) ?? throw new IOException($"The snapshot of '{Key}' was replaced while it was read.");

    /// <summary>Stores the first snapshot, unless there is one.</summary>
    public async Task<bool> TryFoundAsync(byte[] state, ReplicaVersion version, Guid coordinator, CancellationToken token) =>
        await LatestSnapshotAsync(token).ConfigureAwait(false) is null
        && await TrySnapshotAsync(state, parts => new(coordinator, 0, 0, version, parts), previous: 0, token).ConfigureAwait(false) is not null;

    /// <summary>Stores a snapshot and gives its sequence, unless another has followed <paramref name="previous"/>.</summary>
    public async Task<ulong?> TrySnapshotAsync(byte[] state, Func<Parts, SnapshotRecord> describe, ulong previous, CancellationToken token)
    {
        var record = describe(await WriteAsync(state, token).ConfigureAwait(false));
        var (message, parts) = await PackAsync(record, token).ConfigureAwait(false);
        if (await Stream.TryAppendAsync(Snapshots, message, previous, token).ConfigureAwait(false) is { } sequence)
        {
            return sequence;
        }

        // A message that was sent twice is refused the second time, and its parts are then in use.
        if (await LatestSnapshotAsync(token).ConfigureAwait(false) is { } standing && standing.Record.State.Id == record.State.Id)
        {
            return standing.Sequence;
        }

        await DropAsync([record.State, parts], token).ConfigureAwait(false);
        return null;
    }

    public async Task DropAsync(IEnumerable<Parts?> unused, CancellationToken token)
    {
        foreach (var parts in unused.OfType<Parts>())
        {
            await Stream.PurgeAsync(SubjectOf(parts.Id), below: 0, token).ConfigureAwait(false);
        }
    }

    private string SubjectOf(Guid parts) => $"{_root}.part.{parts:N}";

    private async Task<Parts> WriteAsync(byte[] bytes, CancellationToken token)
    {
        var (id, size, sequences) = (Guid.NewGuid(), Stream.MessageSize, new List<ulong>());
        try
        {
            for (var start = 0; start < bytes.Length; start += size)
            {
                sequences.Add(await Stream.AppendAsync(SubjectOf(id), bytes.AsMemory(start, Math.Min(size, bytes.Length - start)), token).ConfigureAwait(false));
            }
        }
        catch (NatsJSApiException)
        {
            // In a full stream, each attempt would otherwise leave less room.
            await Stream.PurgeAsync(SubjectOf(id), below: 0, token).ConfigureAwait(false);
            throw;
        }

        return new(id, bytes.Length, [.. sequences]);
    }
}
