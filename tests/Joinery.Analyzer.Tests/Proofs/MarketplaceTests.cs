using System.Text.RegularExpressions;
using Joinery.Analyzer.Tests.Harness;

namespace Joinery.Analyzer.Tests.Proofs;

/// <summary>The sample's own build proves it. These show that it could not do with less.</summary>
public class MarketplaceTests
{
    private static readonly string Source = "using System.Collections.Immutable;\nusing Joinery;\n" + string.Concat(
        Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Marketplace")).Order().Select(path => Regex.Replace(File.ReadAllText(path), "^(using|namespace) .*", "", RegexOptions.Multiline)));

    private static readonly MatchCollection Locks = Regex.Matches(Source, @", \w+Lock\(""\w+""[^()]*\(\w+\)\)");

    public static TheoryData<int, string> EachLock => Locks.Select((use, position) => (position, use.Value[2..])).Aggregate(new TheoryData<int, string>(), (all, use) =>
    {
        all.Add(use.position, use.Item2);
        return all;
    });

    [Fact]
    public void Every_lock_of_the_sample_is_tried()
    {
        Assert.Equal(Regex.Count(Source, @"Lock\("), Locks.Count);
        Assert.True(Regex.Count(Source, @"\[Operation") >= 14);
        Assert.True(Regex.Count(Source, @"\[Invariant") >= 12);
    }

    [Theory]
    [MemberData(nameof(EachLock))]
    public void Without_one_lock_a_rule_can_be_broken(int position, string use)
    {
        var found = UserProject.Of(Source.Remove(Locks[position].Index, Locks[position].Length)).Prove();

        Assert.True(found.Any(diagnostic => diagnostic.Id == "JOIN201"), $"Without {use}: {string.Join(" ", found)}");
        Assert.DoesNotContain(found, diagnostic => diagnostic.Id == "JOIN400");
    }
}
