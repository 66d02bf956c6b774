using Akka.DistributedData;

namespace Joinery.Benchmarks.RunTime.Libraries;

/// <summary>A custom data type made of Akka's registers and its counter.</summary>
public sealed record AkkaAlbum(LWWRegister<string> Title, LWWRegister<int> Year, LWWRegister<decimal> Price, PNCounter Likes) : IReplicatedData<AkkaAlbum>
{
    public AkkaAlbum Merge(AkkaAlbum other) => ReferenceEquals(this, other)
        ? this
        : new(Title.Merge(other.Title), Year.Merge(other.Year), Price.Merge(other.Price), Likes.Merge(other.Likes));

    public IReplicatedData Merge(IReplicatedData other) => Merge((AkkaAlbum)other);
}
