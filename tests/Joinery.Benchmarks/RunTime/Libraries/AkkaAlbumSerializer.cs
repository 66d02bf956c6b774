using Akka.Actor;
using Akka.Cluster;
using Akka.DistributedData;
using Akka.Serialization;

namespace Joinery.Benchmarks.RunTime.Libraries;

/// <summary>Akka advises a binary serializer for a custom data type. This one names a node by its number alone, which favours Akka.</summary>
public sealed class AkkaAlbumSerializer(ExtendedActorSystem system) : Serializer(system)
{
    public override int Identifier => 1001;

    public override bool IncludeManifest => false;

    public override byte[] ToBinary(object obj)
    {
        var (album, bytes) = ((AkkaAlbum)obj, new MemoryStream(96));
        using var writer = new BinaryWriter(bytes);
        Stamp(writer, album.Title).Write(album.Title.Value);
        Stamp(writer, album.Year).Write(album.Year.Value);
        Stamp(writer, album.Price).Write(album.Price.Value);
        foreach (var counts in (ReadOnlySpan<GCounter>)[album.Likes.Increments, album.Likes.Decrements])
        {
            writer.Write7BitEncodedInt(counts.State.Count);
            foreach (var (node, count) in counts.State)
            {
                writer.Write7BitEncodedInt64(node.Uid);
                writer.Write7BitEncodedInt64((long)count);
            }
        }

        return bytes.ToArray();
    }

    public override object FromBinary(byte[] bytes, Type type)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        var (title, year, price) = (Register(reader, from => from.ReadString()), Register(reader, from => from.ReadInt32()), Register(reader, from => from.ReadDecimal()));
        var likes = PNCounter.Empty;
        foreach (var sign in (ReadOnlySpan<int>)[1, -1])
        {
            for (var left = reader.Read7BitEncodedInt(); left > 0; left--)
            {
                likes = likes.Increment(Node(reader), sign * reader.Read7BitEncodedInt64()).ResetDelta();
            }
        }

        return new AkkaAlbum(title, year, price, likes);
    }

    private static BinaryWriter Stamp<T>(BinaryWriter writer, LWWRegister<T> register)
    {
        writer.Write7BitEncodedInt64(register.UpdatedBy.Uid);
        writer.Write(register.Timestamp);
        return writer;
    }

    private static LWWRegister<T> Register<T>(BinaryReader reader, Func<BinaryReader, T> value)
    {
        var (node, timestamp) = (Node(reader), reader.ReadInt64());
        return new(node, value(reader), timestamp);
    }

    private static UniqueAddress Node(BinaryReader reader) => AkkaLibrary.Nodes[reader.Read7BitEncodedInt64()];
}
