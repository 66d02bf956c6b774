using Joinery.Analyzer.Models;
using Joinery.Analyzer.Tests.Harness;
using Joinery.Prover;
using Joinery.Prover.Coordination;
using Joinery.Prover.Proofs;

namespace Joinery.Analyzer.Tests.Proofs;

public class GiftTests
{
    // Giving a row's rights is an update, which beats a concurrent delete although no operation updates a row.
    [Theory]
    [InlineData("Additive", true)]
    [InlineData("Escrow(Min = 0)", false)]
    public void A_deleted_row_stays_gone_unless_its_rights_can_be_given(string policy, bool isKept)
    {
        var project = UserProject.Of($$"""
            [ReplicatedRow] public partial record Product([PrimaryKey] int Id, [{{policy}}] int Stock);
            [Replicated] public partial record Shop(Table<int, Product> Products, [MaxWins] int Closed)
            {
                [Invariant] public bool Gone => Closed <= 0 || !Products.ContainsKey(1);
                [Operation] public Shop Close() => new(Products.Delete(1), 1);
            }
            """);

        var survivors = DeepThread.Run(() =>
        {
            var reasoner = new Reasoner(RememberingSolver.Instance, Verifier.DefaultBudget, CancellationToken.None);
            var record = new ModelReader(project.Compilation, CancellationToken.None).Record(project.Type("Shop"));
            var family = new Lifecycles(new(record, isRow: false), reasoner).Narrowed();
            return new Induction(family, reasoner).Survivors([Helpers.Of(family, record.Rules.Single())], [], quickly: true);
        });

        Assert.Equal(isKept, survivors.Count == 1);
    }
}
