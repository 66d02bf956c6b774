using System.Collections.Immutable;
using System.Numerics;

namespace Joinery.Tests;

/// <summary>Every policy at the root and in rows, and keys, elements and lattices whose equal values differ in form.</summary>
[Replicated]
public partial record Atlas(
    [PrimaryKey] string Name,
    Profile Profile,
    Table<decimal, Chart> Charts,
    Table<string, Coupon> Coupons,
    Depths Depths,
    [RemoveWins] ImmutableHashSet<decimal> Scales,
    [Lww] Specimen? Specimen)
{
    public static Atlas Initial => new(
        "world", new() { Tags = ["a"], Scores = Recent<int>.Empty.Push(1) }, Table<decimal, Chart>.Empty.Insert(Chart.Of(1m)), Table<string, Coupon>.Empty, new([]), [1m], null);
}

[ReplicatedRow]
public partial record Chart(
    [PrimaryKey] decimal Scale,
    Profile Profile,
    Depths Depths,
    [Lww(Group = "span")] int To,
    [Lww(Group = "span")] string From,
    [AddWins] ImmutableHashSet<Corner> Corners)
{
    public static Chart Of(decimal scale) => new(scale, new(), new([]), 0, "", []);
}

/// <summary>A tie keeps the receiver's form, so the order of merges would show.</summary>
[Lattice]
public partial record Depths(ImmutableDictionary<string, decimal> ByPlace)
{
    public Depths Merge(Depths other) => new(ByPlace.MergeByKey(other.ByPlace, (mine, theirs) => theirs > mine ? theirs : mine));
}

public readonly record struct Corner(double X, string? Label);

public sealed record Blank;

public enum Tide : sbyte
{
    Low = -1,
    High = 1,
}

/// <summary>Every kind of value.</summary>
public sealed record Specimen(
    (bool, char, sbyte, byte, short, ushort, int, uint) Small,
    (long, ulong, Int128, UInt128, BigInteger) Large,
    (Half, float, double, decimal) Real,
    (Guid, DateOnly, TimeOnly, TimeSpan, DateTime, DateTimeOffset) Moments,
    Tide? Tide)
{
    public static Specimen Least { get; } = new(
        (false, char.MinValue, sbyte.MinValue, 0, short.MinValue, 0, int.MinValue, 0),
        (long.MinValue, 0, Int128.MinValue, 0, -BigInteger.Pow(7, 99)),
        (Half.NegativeZero, float.NegativeInfinity, -0.0, decimal.MinValue),
        (Guid.Empty, DateOnly.MinValue, TimeOnly.MinValue, TimeSpan.MinValue, DateTime.MinValue, new(1, 1, 1, 0, 0, 0, TimeSpan.FromHours(-14))),
        Tests.Tide.Low);

    public static Specimen Most { get; } = new(
        (true, char.MaxValue, sbyte.MaxValue, byte.MaxValue, short.MaxValue, ushort.MaxValue, int.MaxValue, uint.MaxValue),
        (long.MaxValue, ulong.MaxValue, Int128.MaxValue, UInt128.MaxValue, BigInteger.One << 62),
        (Half.MaxValue, float.NaN, double.Epsilon, 0.1234567890123456789012345670m),
        (Guid.AllBitsSet, DateOnly.MaxValue, TimeOnly.MaxValue, TimeSpan.MaxValue, DateTime.SpecifyKind(DateTime.MaxValue, DateTimeKind.Local), new(DateTime.MaxValue, TimeSpan.FromHours(14))),
        null)
    {
        Texts = ["", null, "\uD800", "é😀"],
        Blanks = [new(), null],
        Sets = ImmutableDictionary<Corner, ImmutableHashSet<decimal>>.Empty.Add(new(1, null), [2.0m, -1m]).Add(new(double.NaN, "x"), []),
    };

    public ImmutableArray<string?> Texts { get; init; } = [];

    public ImmutableList<Blank?> Blanks { get; init; } = [];

    public ImmutableDictionary<Corner, ImmutableHashSet<decimal>> Sets { get; init; } = [];
}
