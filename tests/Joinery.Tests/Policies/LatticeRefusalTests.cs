namespace Joinery.Tests;

public class LatticeRefusalTests
{
    private const string Rule = "merging the old value with the new must give the new one.";

    private readonly Atlas.Replica _replica = new(Atlas.Initial);

    [Fact]
    public void A_move_downward_is_refused_with_both_values()
    {
        _replica.Update(atlas => atlas with { Profile = atlas.Profile with { Peak = new(5) } });

        var refusal = Assert.Throws<UpdateRefusedException>(() => _replica.Update(atlas => atlas with { Profile = atlas.Profile with { Peak = new(4) } }));

        Assert.EndsWith($"{Rule} The old is {new Peak(5)}, and the new is {new Peak(4)}.", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Values_that_print_alike_are_left_out()
    {
        _replica.Update(atlas => atlas with { Depths = new(atlas.Depths.ByPlace.Add("bay", 3)) });

        var refusal = Assert.Throws<UpdateRefusedException>(() => _replica.Update(atlas => atlas with { Depths = new(atlas.Depths.ByPlace.SetItem("bay", 1)) }));

        Assert.EndsWith(Rule, refusal.Message, StringComparison.Ordinal);
    }
}
