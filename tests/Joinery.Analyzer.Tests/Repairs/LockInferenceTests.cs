using Joinery.Analyzer.Models;
using Joinery.Analyzer.Tests.Harness;
using Joinery.Prover;
using Joinery.Prover.Coordination;
using Joinery.Prover.Model;
using Joinery.Prover.Proofs;
using Joinery.Prover.Repairs;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Analyzer.Tests.Repairs;

public class LockInferenceTests
{
    [Theory]
    [InlineData("BankLocked")]
    [InlineData("CoursewareLocked")]
    [InlineData("AuctionLocked")]
    [InlineData("SignupLocked")]
    [InlineData("RoomsByRange")]
    [InlineData("InvoiceNumbers")]
    public async Task Inferred_locks_exclude_no_more_calls_than_the_written_ones(string name)
    {
        var locked = Offers.Case("operations/" + name);

        var offers = await Offers.ProvedAsync(Editor.OfFile(Offers.WithoutLocks(locked)));

        Assert.Contains("Lock(", offers[^1].Title, StringComparison.Ordinal);
        Assert.All(offers, offer => Assert.True(ExcludesNoMore(Operations(offer.Source), Operations(locked)), offer.Title));
    }

    [Fact]
    public void A_lock_on_all_calls_excludes_more_than_one_for_each_room()
    {
        var locked = Offers.Case("operations/RoomsByRange");

        Assert.False(ExcludesNoMore(Operations(locked.Replace(", Per = nameof(room)", "", StringComparison.Ordinal)), Operations(locked)));
    }

    [Fact]
    public async Task An_operation_with_two_keys_locks_both()
    {
        var offers = await Offers.ProvedAsync(Editor.Of("""
            [Replicated] public partial record Club([RemoveWins] ImmutableHashSet<int> Members, [AddWins] ImmutableHashSet<int> Playing)
            {
                [Invariant] public bool OnlyMembers => Playing.All(player => Members.Contains(player));
                [Operation] public Club Pair(int first, int @default) => this with { Playing = Playing.Add(first).Add(@default) };
                [Operation] public Club Expel(int member) => this with { Members = Members.Remove(member) };
            }
            """));

        var (pair, expel) = Operations(offers[^1].Source) is [var one, var other] ? (one, other) : default;
        Assert.Equal([0, 1], pair.Locks.Select(use => use.Per).Order());
        Assert.All(pair.Locks.Concat(expel.Locks), use => Assert.Equal(Prover.Model.LockKind.Shared, use.Kind));
    }

    [Fact]
    public void Planned_locks_exclude_exactly_the_wanted_calls()
    {
        var random = new Random(7);
        var record = Model("""
            using Joinery;
            [Replicated] public partial record Model([Lww] int X)
            {
                [Operation] public Model A(int a, int b) => new(a);
                [Operation] public Model B(int a, string b) => new(a);
                [Operation] public Model C(string a) => new(1);
                [Operation] public Model D() => new(2);
            }
            """);
        var possible = Enumerable.Range(0, 4).SelectMany(way => Enumerable.Range(way, 4 - way).SelectMany(other => Conflict.Possible(record.Operations, way, other))).ToArray();
        for (var round = 0; round < 300; round++)
        {
            var wanted = random.GetItems(possible, random.Next(1, 7));

            var given = Conflict.Among(LockPlanner.Plan(record, wanted, _ => "Rule")).ToList();

            Assert.All(wanted, conflict => Assert.Contains(given, other => other.Covers(conflict)));
            Assert.All(given.Where(conflict => !(conflict.IsWithItself && conflict.First.IsRange)), conflict => Assert.Contains(wanted, other => other.Covers(conflict)));
        }
    }

    private static RecordModel Model(string source) =>
        UserProject.OfFile(source) is var project ? new ModelReader(project.Compilation, CancellationToken.None).Record(project.ProvedTypes.Single()) : null;

    private static IReadOnlyList<OperationModel> Operations(string source) => Model(source).Operations;

    private static bool ExcludesNoMore(IReadOnlyList<OperationModel> inferred, IReadOnlyList<OperationModel> written)
    {
        List<Value> Arguments(string call, int way) => [.. written[way].Parameters.Select(parameter => Unknowns.Unbounded($"{call}{way}.{parameter.Name}").Of(parameter.Shape))];
        Term Exclude(IReadOnlyList<OperationModel> operations, int way, int other) => Term.Or(
            from mine in operations[way].Locks
            from theirs in operations[other].Locks
            where mine.Name == theirs.Name
            select Locks.Exclude(mine, Arguments("first", way), theirs, Arguments("second", other)));

        var ways = Enumerable.Range(0, written.Count);
        var claim = Term.And(ways.SelectMany(way => ways.Select(other => Exclude(inferred, way, other).Implies(Exclude(written, way, other)))));
        return new Reasoner(RememberingSolver.Instance, Verifier.DefaultBudget, CancellationToken.None).Proves(new(), [], claim);
    }
}
