using Joinery.Analyzer.Tests.Harness;

namespace Joinery.Analyzer.Tests.Proofs;

/// <summary>The commit that ends a safe deletion is part of the proof, though no operation has it.</summary>
public class SafeDeletionTests
{
    private const string Badges = """
        [ReplicatedRow(MARK)] public partial record Badge([PrimaryKey] int Id);
        [Replicated] public partial record Box(Table<int, Badge> Badges);
        [Replicated] public partial record Root(Box Box, [Lww] int Worn)
        {
            [Invariant] public bool Rule => Box.Badges.ContainsKey(Worn);
            [Operation] public Root Wear(int id) => this with { Worn = id };
        }
        """;

    // Neither row can go alone, as each names the other.
    private const string Pairs = """
        [ReplicatedRow(MARK)] public partial record Hen([PrimaryKey] bool Id, [ForeignKey<Egg>] bool Egg);
        [ReplicatedRow(MARK)] public partial record Egg([PrimaryKey] bool Id, [ForeignKey<Hen>] bool Hen);
        [Replicated] public partial record Root(Table<bool, Hen> Hens, Table<bool, Egg> Eggs, [Lww] bool IsOpen)
        {
            [Invariant] public bool Rule => Hens.All(hen => hen.Egg == hen.Id) && Eggs.All(egg => egg.Hen == egg.Id) && (!IsOpen || Hens.ContainsKey(true));
            [Operation] public Root Open() => this with { IsOpen = true };
        }
        """;

    [Theory]
    [InlineData(Badges, @"completes RequestDeletion\([\[{]-?\d+[\]}]\)")]
    [InlineData(Pairs, @"completes RequestDeletion\([\[{]true[\]}], [\[{]true[\]}]\)")]
    public void A_rule_that_only_a_safe_deletion_breaks_is_refuted(string model, string step)
    {
        var refuted = Assert.Single(Verdicts(model, "SafeDelete = true"));

        Assert.Equal("JOIN201", refuted.Id);
        Assert.Matches(step, refuted.Message);
        Assert.Equal("JOIN400", Assert.Single(Verdicts(model, "SafeDelete = false")).Id);
    }

    private static IEnumerable<(string Id, string Message)> Verdicts(string model, string mark)
    {
        var project = UserProject.Of(model.Replace("MARK", mark, StringComparison.Ordinal));
        return project.Prove(project.Type("Root")).Diagnostics.Select(found => (found.Id, found.GetMessage(System.Globalization.CultureInfo.InvariantCulture)));
    }
}
