using System.Globalization;
using Joinery.Nats.Storage;
using Joinery.Runtime;
using Joinery.Sync.Tests.Http;
using Joinery.Sync.Tests.Nats;
using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;

namespace Joinery.Sync.Tests.Frozen;

/// <summary>The stream of an account, whose first records a snapshot has replaced. A deposit, a long memo and a locked call follow it.</summary>
public class FrozenStreamTests
{
    private static readonly List<(ulong Sequence, string Subject, byte[] Bytes)> Frozen =
    [
        .. from line in Vectors.Read("stream.txt")
           let label = line.Label.Split(' ')
           select (ulong.Parse(label[0], CultureInfo.InvariantCulture), label[1], line.Bytes),
    ];

    [Fact]
    public void Every_kind_of_record_is_written_as_it_was()
    {
        var kinds = new HashSet<Type>();
        foreach (var (_, _, bytes) in Frozen.Where(message => message.Subject.Contains(".log.", StringComparison.Ordinal)))
        {
            Assert.Equal(bytes, Again<ChangesRecord>(bytes) ?? Again<LockRecord>(bytes) ?? Again<SnapshotRecord>(bytes) ?? Again<Parts>(bytes));
        }

        Assert.Empty(typeof(Parts).Assembly.GetTypes().Where(type => type.Namespace == typeof(Parts).Namespace && type.IsAssignableTo(typeof(IMessage))).Except(kinds));

        byte[] Again<TRecord>(byte[] bytes)
            where TRecord : IMessage<TRecord>
        {
            if (Messages.KindOf(bytes) != TRecord.Kind)
            {
                return null;
            }

            kinds.Add(typeof(TRecord));
            return Messages.Read<TRecord>(bytes).ToBytes();
        }
    }

    [Fact]
    public async Task A_new_server_reads_the_stream_and_goes_on_with_its_locks()
    {
        await using var network = new Network();
        await RestoreAsync(network);

        var account = new Account.Replica(Account.ReplicaState.FromBytes(await network.Link().FindAsync("key")));
        Assert.Equal(new(90, new('a', 500)), account.Value);
        network.Attach(account);
        var reading = await account.Coordinator.ReadAsync(null, default).WaitAsync(TimeSpan.FromMinutes(2));
        await Running.UntilAsync(() => account.Value == new Account(75, new('b', 500)));

        // A caller that has not seen the stream's last withdrawal is refused its lock, and no other.
        var (position, locks, withdrawal) = Frozen.First(message => message.Subject.EndsWith(".locks", StringComparison.Ordinal));
        Task<bool> WriteAsync(string name) =>
            account.Coordinator.TryWriteAsync(new(Guid.NewGuid(), reading.CoordinatorId, (long)position, [LockUse.Exclusive(name, null)], account.State), default);
        Assert.False(await WriteAsync("funds"));
        Assert.True(await WriteAsync("other"));

        // Calls of two releases exclude each other only if they name their locks alike.
        Assert.Equal(70, (await account.WithdrawAsync(5)).Balance);
        var latest = await (await network.StreamAsync()).GetAsync(new() { LastBySubj = locks });
        Assert.Equal(LocksOf(withdrawal), LocksOf(latest.Message.Data));
    }

    private static IEnumerable<LockUse> LocksOf(ReadOnlyMemory<byte> record) => Messages.Read<LockRecord>(record).Locks.Where(use => use.Key.Scope != LockScope.Sender);

    // Records name each other by sequence, so messages that are purged again fill the gaps.
    private static async Task RestoreAsync(Network network)
    {
        const string Gap = $"joinery.{Network.Stream}.gap.part.gap";
        var context = new NatsJSContext(network.Connect());
        var stream = await context.CreateStreamAsync(new(Network.Stream, [$"joinery.{Network.Stream}.*.log.*", $"joinery.{Network.Stream}.*.part.*"]) { Discard = StreamConfigDiscard.New });
        for (ulong sequence = 1; sequence <= Frozen[^1].Sequence; sequence++)
        {
            var (_, subject, bytes) = Frozen.Find(message => message.Sequence == sequence);
            Assert.Equal(sequence, (await context.PublishAsync(subject ?? Gap, bytes ?? [])).Seq);
        }

        await stream.PurgeAsync(new() { Filter = Gap });
    }
}
