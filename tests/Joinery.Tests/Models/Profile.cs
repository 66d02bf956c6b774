using System.Collections.Immutable;

namespace Joinery.Tests;

[Replicated]
public partial record Profile
{
    [Lww] public string? Colour { get; init; }
    [Lww] public double Ratio { get; init; }
    [Lww] public decimal Price { get; init; }
    [Lww] public DateTimeOffset Seen { get; init; }
    [Fww] public string? Owner { get; init; }
    [MultiValue] public Siblings<string> Status { get; init; } = "new";
    [Additive] public long Visits { get; init; }
    [Additive] public decimal Balance { get; init; }
    [MaxWins] public int Best { get; init; }
    [MinWins] public int? Fastest { get; init; }
    [EnableWins] public bool Starred { get; init; }
    [DisableWins] public bool Shared { get; init; }
    [AddWins] public ImmutableHashSet<string> Tags { get; init; } = [];
    [RemoveWins] public ImmutableHashSet<string> Guests { get; init; } = [];
    [GrowOnly] public ImmutableHashSet<int> Badges { get; init; } = [];
    [Window(2)] public Recent<int> Scores { get; init; } = Recent<int>.Empty;
    public Peak Peak { get; init; } = new(0);
    [NotReplicated] public string? Draft { get; init; }

    [Invariant] public bool PriceIsSane => 100 / (Price + 1) > 0;
}

[Lattice]
public partial record Peak(int Height)
{
    [Invariant] public bool IsOnEarth => Height < 9000;

    public Peak Merge(Peak other) => new(Math.Max(Height, other.Height));
}
