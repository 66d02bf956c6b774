using System.Collections.Immutable;

namespace Joinery.Tests;

public class RefusalTests
{
    private static readonly Dictionary<string, Func<Profile, Profile>> ProfileChanges = new()
    {
        ["MaxWins Profile.Best"] = p => p with { Best = -1 },
        ["MinWins Profile.Fastest"] = p => p with { Fastest = null },
        ["GrowOnly Profile.Badges"] = p => p with { Badges = [] },
        ["Window Profile.Scores"] = p => p with { Scores = Recent<int>.Empty.Push(5) },
        ["Lattice Profile.Peak"] = p => p with { Peak = new(-1) },
        ["Invariant Peak.IsOnEarth"] = p => p with { Peak = new(9000) },
        ["Invariant Profile.PriceIsSane"] = p => p with { Price = -2 },
        ["Value Profile.Tags"] = p => p with { Tags = ImmutableHashSet.Create<string>(StringComparer.OrdinalIgnoreCase) },
        ["Value Profile.Guests"] = p => p with { Guests = null },
        ["Value Profile.Status"] = p => p with { Status = null },
        ["Value Profile.Scores"] = p => p with { Scores = null },
        ["Value Profile.Peak"] = p => p with { Peak = null },
        ["Value Profile"] = _ => new DerivedProfile(),
    };

    private static readonly Dictionary<string, Func<Shop, Shop>> ShopChanges = new()
    {
        ["Invariant Item.NameIsShort"] = s => s.Insert(new("b", "far too long")),
        ["PrimaryKey Item.Key"] = s => s.Insert(new(null)),
        ["Value Shop.Coupons"] = s => s with { Coupons = null },
    };

    public static TheoryData<string> ProfileCases => [.. ProfileChanges.Keys];

    public static TheoryData<string> ShopCases => [.. ShopChanges.Keys];

    [Theory]
    [MemberData(nameof(ProfileCases))]
    public void A_refusal_names_the_rule_and_member_and_changes_nothing(string expected)
    {
        var replica = new Profile.Replica(new() { Fastest = 5, Badges = [1], Scores = Recent<int>.Empty.Push(1) });
        var (state, value) = (replica.State, replica.Value);
        replica.Changed += (_, _) => Assert.Fail("Nothing has changed.");
        AssertRefused(expected, () => replica.Update(p => ProfileChanges[expected](p with { Visits = 1, Draft = "lost" })));
        Assert.Same(state, replica.State);
        Assert.Same(value, replica.Value);
    }

    [Theory]
    [MemberData(nameof(ShopCases))]
    public void A_refused_row_takes_the_whole_commit_with_it(string expected)
    {
        var replica = new Shop.Replica(Shop.Empty);
        AssertRefused(expected, () => replica.Update(s => ShopChanges[expected](s.Insert(new("a")))));
        Assert.Empty(replica.Value.Items);
        AssertRefused(expected, () => new Shop.Replica(ShopChanges[expected](Shop.Empty)));
    }

    [Fact]
    public void An_invariant_that_throws_is_broken()
    {
        var refusal = Assert.Throws<UpdateRefusedException>(() => new Profile.Replica(new() { Price = -1 }));
        Assert.IsType<DivideByZeroException>(refusal.InnerException);
    }

    [Fact]
    public void A_key_to_a_missing_parent_is_refused_even_with_cascade()
    {
        static Music Orphan(Music m) => m with { Albums = m.Albums.Insert(new(2, 9)) };
        AssertRefused("ForeignKey Album.Artist", () => new Music.Replica(Orphan(Music.Initial)));
        AssertRefused("ForeignKey Album.Artist", () => new Music.Replica(Music.Initial).Update(Orphan));
    }

    private static void AssertRefused(string expected, Func<object> attempt)
    {
        var refusal = Assert.Throws<UpdateRefusedException>(attempt);
        Assert.Equal(expected, $"{refusal.Rule} {refusal.Member}");
        Assert.Contains($"{refusal.Rule} rule of '{refusal.Member}'", refusal.Message);
    }

    private sealed record DerivedProfile : Profile;
}
