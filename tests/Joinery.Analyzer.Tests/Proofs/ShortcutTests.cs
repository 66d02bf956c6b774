using Joinery.Analyzer.Models;
using Joinery.Analyzer.Tests.Harness;
using Joinery.Prover;
using Joinery.Prover.Coordination;
using Joinery.Prover.Model;
using Joinery.Prover.Policies;
using Joinery.Prover.Proofs;
using Joinery.Prover.Search;
using Joinery.Prover.Solving;
using Joinery.Prover.Tables;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Analyzer.Tests.Proofs;

/// <summary>
/// Proofs add a commit to a state by shortcuts, and assume things of a table's rows. Here seeded small runs look
/// for a state in which the generated merge says otherwise.
/// </summary>
public class ShortcutTests
{
    private const int Runs = 30;
    private const string Cell = "([PrimaryKey] int Id, [Lww] bool On, [Additive] long Count);";
    private const string Calls = """
        [Operation, SharedLock("row")] public Model Insert(int id, bool on, int count) => new(Rows.Insert(new(id, on, count)));
        [Operation, SharedLock("row")] public Model Change(int id, bool on, int count) => new(Rows.Update(id, row => row with { On = on, Count = count }));
        """;

    private static readonly Dictionary<string, (string Source, Lifecycle[] Tables)> Models = new()
    {
        ["members"] = ("[Replicated] public partial record Model([Additive] long Count, [Fww] bool First, [EnableWins] bool On, [AddWins] ImmutableHashSet<int> A, [RemoveWins] ImmutableHashSet<int> B);", []),
        ["update-wins rows"] = ($"[ReplicatedRow] public partial record Row{Cell} [Replicated] public partial record Model(Table<int, Row> Rows);", [Lifecycle.Any]),
        ["delete-wins rows"] = ($"[ReplicatedRow(DeleteConflict.DeleteWins)] public partial record Row{Cell} [Replicated] public partial record Model(Table<int, Row> Rows);", [Lifecycle.Any]),
        ["coordinated rows"] = ($"[ReplicatedRow(DeleteConflict.Coordinated)] public partial record Row{Cell} [Replicated] public partial record Model(Table<int, Row> Rows);", [Lifecycle.Orderly]),
        ["no deletes"] = ($"[ReplicatedRow] public partial record Row{Cell} [Replicated] public partial record Model(Table<int, Row> Rows) {{ {Calls} }}", [Lifecycle.Growing]),
        ["locked deletes"] = ($$"""
            [ReplicatedRow] public partial record Row{{Cell}}
            [Replicated] public partial record Model(Table<int, Row> Rows) { {{Calls}} [Operation, SharedLock("row", Mode = "delete")] public Model Delete(int id) => new(Rows.Delete(id)); }
            """, [Lifecycle.Orderly]),
        ["free deletes"] = ($$"""
            [ReplicatedRow] public partial record Row{{Cell}}
            [Replicated] public partial record Model(Table<int, Row> Rows) { {{Calls}} [Operation] public Model Delete(int id) => new(Rows.Delete(id)); }
            """, [Lifecycle.Any]),
        ["a free child of a coordinated parent"] = ("""
            [ReplicatedRow(DeleteConflict.Coordinated)] public partial record Parent([PrimaryKey] int Id);
            [ReplicatedRow] public partial record Child([PrimaryKey] int Id, [ForeignKey<Parent>(DeleteConflict.Coordinated, Cascade = true)] int Parent, [Lww] bool On);
            [Replicated] public partial record Model(Table<int, Parent> Parents, Table<int, Child> Children);
            """, [Lifecycle.Any, Lifecycle.Any]),
        ["a coordinated child"] = ("""
            [ReplicatedRow(DeleteConflict.Coordinated)] public partial record Parent([PrimaryKey] int Id);
            [ReplicatedRow(DeleteConflict.Coordinated)] public partial record Child([PrimaryKey] int Id, [ForeignKey<Parent>(DeleteConflict.Coordinated, Cascade = true)] int Parent);
            [Replicated] public partial record Model(Table<int, Parent> Parents, Table<int, Child> Children);
            """, [Lifecycle.Orderly, Lifecycle.Orderly]),
    };

    public static TheoryData<string> Names => [.. Models.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_shortcut_reads_as_the_merge(string name) => Assert.Empty(Disagreements(name, Models[name].Tables, isProved: true));

    [Fact]
    public void Taking_free_deletes_for_orderly_is_noticed() => Assert.NotEmpty(Disagreements("free deletes", [Lifecycle.Orderly], isProved: false));

    private static List<string> Disagreements(string name, Lifecycle[] lifecycles, bool isProved) => DeepThread.Run(() =>
    {
        var project = UserProject.Of(Models[name].Source);
        var record = new ModelReader(project.Compilation, CancellationToken.None).Record(project.Type("Model"));
        var proved = new Lifecycles(new(record, isRow: false), new(TestSolver.Instance, Verifier.DefaultBudget, CancellationToken.None)).Narrowed();
        Assert.Equal(isProved, lifecycles.SequenceEqual(proved.Template.Leaves().OfType<TableState>().Select(table => table.Lifecycle)));

        // One commit seen by another, and then two that are concurrent, is the least that has each kind of origin.
        Schedule[] schedules = [.. Schedule.OfLength(3), new([[], [0], [0]]), .. lifecycles.Length == 1 ? [new([[], [], [0], [1]]), new([[], [], [0, 1], [0]])] : Array.Empty<Schedule>()];
        return schedules.Where(schedule => Disagrees(record, schedule, lifecycles)).Select(schedule => string.Join(" ", schedule.Pasts.Select(past => $"[{string.Join(",", past)}]"))).ToList();
    });

    private static bool Disagrees(RecordModel record, Schedule schedule, Lifecycle[] lifecycles)
    {
        var trial = new Trial(record, schedule, new(1));
        var all = Enumerable.Range(0, trial.Moves.Count).ToList();
        RecordValue Marked(Value state) => ((RecordValue)state).Map((leaf, i) => leaf is TableState table ? table.With(lifecycles[i]) : leaf);
        RecordValue Without(params int[] left) =>
            Marked(all.Except(left).Select(commit => (Value)trial.Moves[commit].After).Aggregate(trial.First, (merged, next) => record.Code.Merge.Invoke(merged, next).Value));
        (RecordValue Before, RecordValue After) Commit(int commit) => trial.Moves[commit] is var move && Marked(move.Before) is var before
            ? (before, (move.Calls.Count == 0 ? Move.Update(record, before, OfAnyState((RecordValue)move.Asked), move.Writer) : Move.Calling(record, before, move.Calls, move.Writer)).After)
            : default;
        Term ReadsAsMerged(RecordValue state) => Value.Equal(record.Read(state), record.Read(trial.Merged));

        var claims = new List<Term>();
        var latest = schedule.Latest(all).ToList();
        foreach (var commit in latest)
        {
            var (rest, (before, after)) = (Without(commit), Commit(commit));
            claims.Add(ReadsAsMerged(rest.Advance(before, after)));
            claims.AddRange(rest.Leaves().OfType<TableState>().Select((table, i) => new TableAdvance(table, (TableState)before.Fields[i], (TableState)after.Fields[i]).RowsRise()));
        }

        var (shared, first, second) = (Without(latest[0], latest[1]), Commit(latest[0]), Commit(latest[1]));
        claims.Add(ReadsAsMerged(States.AdvanceBoth(shared.Advance(first.Before, first.After), shared.Advance(second.Before, second.After), first, second)));
        return Samples(trial).Any(sample => !claims.All(sample.Holds));
    }

    // The commit is made again on a marked copy of its state, which must heed the same deletes.
    private static RecordValue OfAnyState(RecordValue asked) => new(asked.Shape, [.. asked.Fields.Select(field =>
        field is TableValue table ? new TableValue(table.Shape, table.Domain, table.Has, table.At, table.WasDeleted, TableValue.AnyState) : field)]);

    private static List<Interpreter> Samples(Trial trial)
    {
        var random = new Random(1);
        var real = Enumerable.Range(0, 20 * Runs).Select(_ => new Interpreter(
                trial.Inputs.Choices.Select(choice => (choice.Symbol, Value: random.Next(5) < (choice.Symbol.Name.EndsWith("#delete", StringComparison.Ordinal) ? 2 : 3) ? 1 : 0))
                    .Concat(trial.Inputs.Numbers.Select(number => (number.Unknown.Symbol, Value: number.Unknown.Symbol.Name.EndsWith("Count", StringComparison.Ordinal) ? random.Next(9) : random.Next(8) / 7)))
                    .ToDictionary(input => input.Symbol, input => (System.Numerics.BigInteger)input.Value)))
            .Where(sample => trial.Conditions.All(sample.Holds)).Take(Runs).ToList();
        Assert.NotEmpty(real);
        return real;
    }
}
