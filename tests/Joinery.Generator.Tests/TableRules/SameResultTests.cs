using Joinery.Analyzer.Tests.Harness;
using Joinery.Generator.Tests.Support;

namespace Joinery.Generator.Tests.TableRules;

public class SameResultTests
{
    [Fact]
    public void Each_shape_gives_what_it_gives_in_full()
    {
        var comparison = new Comparison([.. RuleShapes.Followed, .. RuleShapes.RunInFull]);

        for (var seed = 0; seed < 6; seed++)
        {
            comparison.AssertSame(seed, steps: 150);
        }

        Assert.True(RuleShapes.RunInFull.SequenceEqual(comparison.RunInFull), string.Join('\n', comparison.RunInFull.Except(RuleShapes.RunInFull).Concat(RuleShapes.RunInFull.Except(comparison.RunInFull))));
        Assert.Empty(RuleShapes.Followed.Except(comparison.Varied));
    }

    [Fact]
    public void Random_rules_give_what_they_give_in_full()
    {
        foreach (var seed in LongMode.Seeds(2))
        {
            var rules = new RandomRules(seed);
            var comparison = new Comparison([.. Enumerable.Range(0, 30).Select(_ => rules.Next())], checksOverflow: seed % 2 == 1);

            for (var history = 0; history < 3; history++)
            {
                comparison.AssertSame((3 * seed) + history, steps: 120);
            }

            Assert.Empty(comparison.RunInFull);
            Assert.InRange(comparison.Varied.Count, 15, 30);
        }
    }

    [Fact]
    public void Replicas_refuse_and_report_the_same_with_and_without_the_rewritten_rules()
    {
        var build = Build.Of($$"""
            {{Warehouse.Source}}
            [Replicated]
            public partial record Judged({{Warehouse.Members}})
            {
                [Invariant] public bool Stocked => Items.All(item => item.Stock <= Limit + 2);
                [Invariant] public bool Named => Name != "cc";
                [Invariant] public bool Apart => Items.All(a => Items.All(b => a.Id == b.Id || a.Shelf != b.Shelf || !a.Overlaps(b)));
                [Invariant] public bool Fits => Shelves.All(shelf => Items.Count(item => item.Shelf == shelf.Id) <= shelf.Size);
                [Invariant] private bool Bounded() => Items.Sum(item => item.Big) < 60;
                [Invariant] public bool Twinned => Items.All(item => item.Kind != Kind.Cold || item.Twin is not { } twin || Items[twin].Stock >= 0);

                public static Judged Of(Store s) => new(s.Shelves, s.Items, s.Fees, s.Open, s.Limit, s.Pick, s.Name, s.Budget);

                public Judged After(Edits edits) => Of(edits.Next(new(Shelves, Items, Fees, Open, Limit, Pick, Name, Budget)));
            }

            [Replicated]
            public partial record struct Pair(Judged North, Judged South);

            public static class Script
            {
                public static List<string> Run() => [.. Enumerable.Range(0, 8).SelectMany(Log)];

                private static List<string> Log(int seed)
                {
                    var (random, log) = (new Random(seed), new List<string>());
                    var edits = new Edits(random, 24, isWild: seed % 2 == 0);
                    var first = new Pair.Replica(new Pair(Judged.Of(Store.Empty), Judged.Of(Store.Empty)), new Clock());
                    Pair.Replica[] replicas = [first, first.Fork(), first.Fork()];
                    try { _ = new Judged.Replica(Judged.Of(Store.Empty) with { Name = "cc" }); } catch (UpdateRefusedException refusal) { log.Add("start " + refusal.Member); }
                    first.InvariantsBroken += (_, _) => log.Add("broken " + string.Join(' ', first.State.FindBrokenInvariants()));
                    for (var step = 0; step < 400; step++)
                    {
                        var replica = replicas[random.Next(3)];
                        try
                        {
                            var value = random.Next(8) == 0 ? replica.Merge(replicas[random.Next(3)].State)
                                : replica.Update(pair => random.Next(2) == 0 ? pair with { North = pair.North.After(edits) } : pair with { South = pair.South.After(edits) });
                            log.Add($"accepted {value.North.Items.Count} {value.South.Items.Count}");
                        }
                        catch (UpdateRefusedException refusal)
                        {
                            log.Add($"{refusal.Member} {refusal.InnerException?.GetType().Name} {refusal.Message}");
                        }
                    }

                    return log;
                }
            }
            """).AssertClean();
        var rewritten = build.RuleFiles.ToList();

        var log = (List<string>)build.Run();

        Assert.Equal(2, rewritten.Count);
        Assert.Equal((List<string>)Build.Run(build.Output.RemoveSyntaxTrees(rewritten)), log);
        Assert.All(
            ["accepted", "broken", "start", "Judged.Stocked", "Judged.Named", "Judged.Apart", "Judged.Fits", "Judged.Bounded OverflowException", "Judged.Twinned KeyNotFoundException"],
            start => Assert.Contains(log, line => line.StartsWith(start, StringComparison.Ordinal)));
    }
}
