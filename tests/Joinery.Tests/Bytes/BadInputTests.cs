using Joinery.Runtime;

namespace Joinery.Tests;

public class BadInputTests
{
    private readonly Shop.Replica _replica = new(Shop.Empty);
    private readonly byte[] _bytes;

    public BadInputTests()
    {
        var other = _replica.Fork();
        other.Update(shop => shop.Insert(new("a", "apple")));
        _bytes = other.State.ToBytes();
    }

    [Fact]
    public void Bytes_that_are_cut_anywhere_or_have_any_bit_flipped_are_damaged()
    {
        for (var at = 0; at < _bytes.Length; at++)
        {
            AssertRefused(MergeRefusal.Damaged, "cut", _bytes[..at]);
            for (var bit = 0; bit < 8; bit++)
            {
                AssertRefused(MergeRefusal.Damaged, "damaged", [.. _bytes[..at], (byte)(_bytes[at] ^ (1 << bit)), .. _bytes[(at + 1)..]]);
            }
        }
    }

    [Fact]
    public void Foreign_and_newer_bytes_are_refused_with_their_cause()
    {
        AssertRefused(MergeRefusal.Damaged, "do not start as Joinery's", """{ "Items": [] }"""u8.ToArray());
        AssertRefused(MergeRefusal.NewerFormat, "format 2", Sealed([.. _bytes[..3], 2, .. _bytes[4..]]));
        AssertRefused(MergeRefusal.Damaged, "after their end", Sealed([.. _bytes, 0]));
        AssertRefused(MergeRefusal.OtherType, "\"Profile\", not a \"Shop\"", new Profile.Replica(new()).State.ToBytes());
        AssertRefused(MergeRefusal.OtherType, "ReplicaVersion.FromBytes", _replica.Version.ToBytes());
        AssertRefused(MergeRefusal.OtherLineage, "'Shop.Items'", new Shop.Replica(Shop.Empty.Insert(new("b"))).ChangesSince(_replica.Version));
        Assert.Equal(MergeRefusal.OtherType, Assert.Throws<MergeRefusedException>(() => ReplicaVersion.FromBytes(_bytes)).Cause);
        Assert.Equal(MergeRefusal.TooEarly, Assert.Throws<MergeRefusedException>(() => Shop.ReplicaState.FromBytes(_replica.ChangesSince(_replica.Version))).Cause);
    }

    [Fact]
    public void Founders_are_told_apart_through_bytes()
    {
        Bank.Replica a = new(new(10)), b = new(new(10));
        Assert.Equal(MergeRefusal.OtherLineage, Assert.Throws<MergeRefusedException>(() => Replicas.Send(a, b)).Cause);
        Assert.Equal(a.State, Bank.ReplicaState.FromBytes(a.State.ToBytes()));
    }

    [Fact]
    public void What_is_past_a_limit_is_refused_before_room_is_made_for_it()
    {
        byte[] huge = [0xFF, 0xFF, 0xFF, 0xFF, 0x03];

        // A name, no founder, no parts of an initial value, and the flag that the initial value follows.
        byte[] start = [9, .. "Shop"u8, 0, 0, 1];
        byte[] member = [1, 3, (byte)'x'];
        AssertRefused(MergeRefusal.TooLarge, "length of a name", Message(huge));
        AssertRefused(MergeRefusal.TooLarge, "number of write ids", Message([.. start, .. huge]));
        AssertRefused(MergeRefusal.Damaged, "end in the middle", Message([.. start, 0x80, 0x80, 0x20]));
        AssertRefused(MergeRefusal.TooLarge, "record's members", Message([.. start, 0, 0, .. huge]));
        AssertRefused(MergeRefusal.TooLarge, "nesting of records", Message([.. start, 0, 0, .. Enumerable.Repeat<byte[]>([.. member, 0], 20_000).SelectMany(level => level)]));
        AssertRefused(MergeRefusal.TooLarge, "nesting of values", Message([.. start, 0, 0, .. member, 4, .. Enumerable.Repeat((byte)ValueKind.List, 100_000)]));
        AssertRefused(MergeRefusal.TooLarge, "value's parts", Message([.. start, 0, 0, .. member, 4, (byte)ValueKind.Tuple, .. huge]));
        AssertRefused(MergeRefusal.NewerFormat, "the policy 99", Message([.. start, 0, 0, .. member, 99]));

        // Memory that is never touched costs nothing.
        AssertRefused(MergeRefusal.TooLarge, "number of bytes", GC.AllocateUninitializedArray<byte>(Limits.Bytes + 1));
    }

    [Fact]
    public void The_checksum_is_CRC32C() => Assert.Equal(0xE3069283, Frame.Checksum("123456789"u8));

    private static byte[] Message(byte[] content) => Frame.Seal(Frame.Changes, content, []);

    private static byte[] Sealed(byte[] message)
    {
        Frame.WriteChecksum(message);
        return message;
    }

    private void AssertRefused(MergeRefusal cause, string text, byte[] bytes)
    {
        var (state, allocated) = (_replica.State, GC.GetAllocatedBytesForCurrentThread());
        var refusal = Assert.Throws<MergeRefusedException>(() => _replica.Apply(bytes));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - allocated, 0, 1 << 20);
        Assert.Contains(text, refusal.Message);
        Assert.Equal(cause, refusal.Cause);
        Assert.Same(state, _replica.State);
    }
}
