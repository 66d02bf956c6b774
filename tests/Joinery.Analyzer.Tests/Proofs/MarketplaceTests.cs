using System.Text.RegularExpressions;
using Joinery.Analyzer.Models;
using Joinery.Analyzer.Tests.Harness;
using Joinery.Prover;
using Joinery.Prover.Repairs;

namespace Joinery.Analyzer.Tests.Proofs;

/// <summary>The sample's own build proves it. These show that it could not do with less.</summary>
public class MarketplaceTests
{
    private static readonly string Source = "using System.Collections.Immutable;\nusing Joinery;\n" + string.Concat(
        Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Marketplace")).Order().Select(path => Regex.Replace(File.ReadAllText(path), "^(using|namespace) .*", "", RegexOptions.Multiline)));

    private static readonly UserProject Project = UserProject.Of(Source);

    public static TheoryData<int> EachLock => [.. Enumerable.Range(0, Regex.Count(Source, @"Lock\("))];

    [Fact]
    public void The_sample_has_the_size_of_an_application()
    {
        Assert.True(Regex.Count(Source, @"\[Operation") >= 14);
        Assert.True(Regex.Count(Source, @"\[Invariant") >= 12);
    }

    // The search alone, since proving the other rules again would take most of the time.
    [Theory]
    [MemberData(nameof(EachLock))]
    public void Without_one_lock_a_rule_can_be_broken(int position)
    {
        var market = new ModelReader(Project.Compilation, CancellationToken.None).Record(Project.ProvedTypes.Single());
        var dropped = PlacedLock.Of(market)[position];

        var isBroken = new Verifier(RememberingSolver.Instance).ForVariants(long.MaxValue, CancellationToken.None)
            .CanBreak(LockWeakening.Apply(market, [new(dropped, null)]), market.Rules, LockWeakening.Users(market, dropped.Use.Name));

        Assert.True(isBroken, $"No run was found without {dropped}.");
    }
}
