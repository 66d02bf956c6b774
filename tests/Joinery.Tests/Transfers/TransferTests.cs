using Joinery.Sqlite;
using Joinery.Tests.Storage;
using static Joinery.Tests.Storage.First;

namespace Joinery.Tests.Transfers;

public class TransferTests : StorageTest
{
    private static readonly byte[] Message = new Random(1).GetItems<byte>([1, 2, 3], 100);

    private readonly OutgoingTransfer _sender = new(Message);

    private string Partial => FileNamed("partial");

    [Fact]
    public void S12_a_new_replica_takes_100_000_rows_over_a_link_that_drops()
    {
        const int ChunkSize = 1 << 16;
        var source = new Planner.Replica(Planner.Empty);
        source.Update(p => p.Add(100_000));
        var (whole, sent, connections) = (source.State.ToBytes(), 0, 0);
        using (var file = Planner.Replica.OpenSqlite(MainFile, Planner.Empty))
        {
            for (var isDone = false; !isDone; connections++)
            {
                Assert.Empty(file.Replica.Value.Chores);
                using var incoming = new IncomingTransfer(Partial);
                var outgoing = new OutgoingTransfer(whole);
                for (var chunks = 0; chunks < 4 && !incoming.Position.IsComplete; chunks++, sent++)
                {
                    incoming.Add(outgoing.ChunkAfter(incoming.Position, ChunkSize));
                }

                isDone = incoming.Position.IsComplete;
                var error = Record.Exception(() => file.Replica.Apply(incoming.ReadMessage()));
                Assert.Equal(isDone ? null : typeof(InvalidOperationException), error?.GetType());
            }
        }

        Assert.True(connections > 2);
        Assert.Equal((whole.Length + ChunkSize - 1) / ChunkSize, sent);
        using var reopened = Planner.Replica.FindSqlite(MainFile);
        Assert.Equal((100_000, source.Version), (reopened.Replica.Value.Chores.Count, reopened.Replica.Version));
    }

    [Fact]
    public void Chunks_may_be_lost_repeated_reordered_and_of_any_size()
    {
        var other = new OutgoingTransfer(new byte[100]);
        for (var seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            using var incoming = new IncomingTransfer();
            List<byte[]> network = [other.ChunkAfter(new(other.Id, random.Next(1, 100), 100), 30)];
            while (!incoming.Position.IsComplete)
            {
                network.Add(_sender.ChunkAfter(incoming.Position, random.Next(1, 40)));
                var before = incoming.Position.Received;
                Assert.True(incoming.Add(random.Pick(network)).Received >= before);
            }

            Assert.Equal(Message, incoming.ReadMessage());
        }
    }

    [Fact]
    public void Another_message_starts_afresh()
    {
        using var incoming = new IncomingTransfer(Partial);
        incoming.Add(_sender.ChunkAfter(default, 60));
        incoming.Add(new OutgoingTransfer(new byte[] { 7, 8 }).ChunkAfter(incoming.Position, 60));
        Assert.Equal([7, 8], incoming.ReadMessage());
        incoming.Clear();
        Assert.Equal((default, 0), (incoming.Position, new FileInfo(Partial).Length));
    }

    [Fact]
    public void A_file_that_is_cut_or_changed_anywhere_goes_on_from_its_last_sound_chunk()
    {
        const int MarkSize = 16;
        var storedChunk = sizeof(int) + _sender.ChunkAfter(default, 46).Length;
        Finish();
        var bytes = File.ReadAllBytes(Partial);
        for (var at = 0; at < bytes.Length; at++)
        {
            File.WriteAllBytes(Partial, bytes[..at]);
            var kept = Finish();
            Assert.Equal(Math.Max(0, at - MarkSize) / storedChunk * 46, kept);
            if (at >= MarkSize)
            {
                File.WriteAllBytes(Partial, [.. bytes[..at], (byte)~bytes[at], .. bytes[(at + 1)..]]);
                Assert.Equal(kept, Finish());
            }
        }

        int Finish()
        {
            using var incoming = new IncomingTransfer(Partial);
            var kept = incoming.Position.Received;
            while (!incoming.Position.IsComplete)
            {
                incoming.Add(_sender.ChunkAfter(incoming.Position, 46));
            }

            Assert.Equal(Message, incoming.ReadMessage());
            return kept;
        }
    }

    [Fact]
    public void Bad_chunks_and_foreign_files_are_refused()
    {
        using var incoming = new IncomingTransfer { MaxLength = 100 };
        var chunk = _sender.ChunkAfter(default, 10);
        var position = incoming.Add(chunk);
        var replica = new Planner.Replica(Planner.Empty);
        Assert.Equal(MergeRefusal.Damaged, Cause(() => incoming.Add(chunk.AsMemory(..^1))));
        Assert.Equal(MergeRefusal.Damaged, Cause(() => incoming.Add(new Runtime.Chunk(_sender.Id, 100, 95, new byte[10]).Encode())));
        Assert.Equal(MergeRefusal.TooLarge, Cause(() => incoming.Add(new OutgoingTransfer(new byte[101]).ChunkAfter(default, 1))));
        Assert.Equal(MergeRefusal.OtherType, Cause(() => incoming.Add(replica.State.ToBytes())));
        Assert.Equal(MergeRefusal.OtherType, Cause(() => replica.Apply(chunk)));
        Assert.Equal(position, incoming.Position);

        incoming.Add(new Runtime.Chunk(_sender.Id, 100, 10, new byte[90]).Encode());
        Assert.Equal(MergeRefusal.Damaged, Cause(incoming.ReadMessage));
        Assert.Equal(default, incoming.Position);

        File.WriteAllText(Partial, "mine");
        Assert.Throws<IOException>(() => new IncomingTransfer(Partial));
        Assert.Equal("mine", File.ReadAllText(Partial));

        static MergeRefusal Cause(Func<object> use) => Assert.Throws<MergeRefusedException>(use).Cause;
    }
}
