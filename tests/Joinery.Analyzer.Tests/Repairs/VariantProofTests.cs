using Joinery.Analyzer.Models;
using Joinery.Analyzer.Tests.Harness;
using Joinery.Prover;

namespace Joinery.Analyzer.Tests.Repairs;

public class VariantProofTests
{
    [Theory]
    [InlineData("", false)]
    [InlineData(", ExclusiveLock(\"tags\")", true)]
    public void A_rule_that_only_larger_values_break_is_proved_only_with_its_lock(string attribute, bool isProved)
    {
        var project = UserProject.Of($$"""
            [Replicated] partial record Post([AddWins] ImmutableHashSet<int> Tags)
            {
                [Invariant] public bool Few => Tags.Count <= 6;
                [Operation{{attribute}}] public Post Tag(int tag) => new(Tags.Add(tag));
            }
            """);
        var post = new ModelReader(project.Compilation, CancellationToken.None).Record(project.Type("Post"));
        var prover = new Verifier(RememberingSolver.Instance).ForVariants(long.MaxValue, CancellationToken.None);

        Assert.False(prover.CanBreak(post, post.Rules, ways: null));
        Assert.Equal(isProved, prover.Proves(post));
    }
}
