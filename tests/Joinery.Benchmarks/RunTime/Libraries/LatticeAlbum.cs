using System.Text.Json.Serialization;
using Orleans.Lattice;

namespace Joinery.Benchmarks.RunTime.Libraries;

/// <summary>A value for Orleans.Lattice's map: registers on its clock, and its counter. The library has no register that a map can hold by member.</summary>
internal sealed class LatticeAlbum : ICrdt<LatticeAlbum>
{
    public Stamped<string> Title { get; set; }

    public Stamped<int> Year { get; set; }

    public Stamped<decimal> Price { get; set; }

    public PnCounter Likes { get => field ??= new(); set; }

    [JsonIgnore]
    public bool IsBottom => Title.Value is null;

    public void MergeFrom(LatticeAlbum other)
    {
        (Title, Year, Price) = (Title.Merge(other.Title), Year.Merge(other.Year), Price.Merge(other.Price));
        Likes.MergeFrom(other.Likes);
    }

    public LatticeAlbum Clone() => new() { Title = Title, Year = Year, Price = Price, Likes = Likes.Clone() };

    internal readonly record struct Stamped<T>(T Value, HybridLogicalClock At)
    {
        public Stamped<T> Set(T value) => new(value, HybridLogicalClock.Tick(At));

        public Stamped<T> Merge(Stamped<T> other) => At.CompareTo(other.At) switch
        {
            < 0 => other,
            0 when !EqualityComparer<T>.Default.Equals(Value, other.Value) && Comparer<T>.Default.Compare(Value, other.Value) < 0 => other,
            _ => this,
        };
    }
}
