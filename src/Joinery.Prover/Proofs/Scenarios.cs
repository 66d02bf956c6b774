using Joinery.Prover.Coordination;
using Joinery.Prover.Model;
using Joinery.Prover.Policies;
using Joinery.Prover.Tables;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Proofs;

/// <summary>One case of an induction.</summary>
/// <param name="Given">What is known in it.</param>
/// <param name="Earlier">States for which the claims may be assumed.</param>
/// <param name="Result">The state to prove them of.</param>
/// <param name="Pending">Commits, each with a state that has all of its past and otherwise only commits concurrent with it.</param>
internal sealed record Scenario(IReadOnlyList<Term> Given, IReadOnlyList<RecordValue> Earlier, RecordValue Result, IReadOnlyList<(int Way, Move Move, RecordValue Beside)> Pending)
{
    public IReadOnlyList<Term> Facts { get; } = [.. Given, .. Earlier.Append(Result).Select(state => Family.IsWellFormed(state) & Family.StaysInRange(state))];

    /// <summary>The same case without what is known of the pending commits' own states, if there are two.</summary>
    public Scenario Near() => Pending.Count < 2 ? this : this with { Earlier = [.. Earlier.Where(state => !Pending.Any(pending => pending.Move.Before == state || pending.Move.After == state))] };
}

/// <summary>
/// The cases of an induction over states. A state is the merge of a causally closed set of commits, and the induction
/// is on the size of that set. Taking out a commit that no other has seen leaves a smaller such set.
/// </summary>
internal sealed class Scenarios(Family family)
{
    private readonly Dictionary<(string, int), Move> moves = [];
    private readonly Dictionary<(string, int, int), Scenario> known = [];
    private readonly RecordValue rest = family.State("rest");
    private readonly Dictionary<(string, int), RecordValue> advanced = [];

    /// <summary>The ways to commit: each operation, or else the one free update, and last a gift of a row's escrow rights.</summary>
    public IEnumerable<int> Ways => Enumerable.Range(0, Gift + (family.Template.Leaves().Any(leaf => leaf.Policy is TablePolicy { HasEscrow: true }) ? 1 : 0));

    private int Gift => Math.Max(1, family.Record.Operations.Count);

    /// <summary>No commit.</summary>
    public Scenario Start() => Once(nameof(Start), 0, 0, () =>
        family.Record.Begin(family.Value("value"), family.Writer("start")) is var (state, refused) ? new([!refused], [], (RecordValue)state, []) : null!);

    /// <summary>One commit has seen all the others.</summary>
    public Scenario Commit(int way) => Once(nameof(Commit), way, 0, () =>
        Move("first", way) is var move ? new([.. Made(move)], [move.Before], move.After, []) : null!);

    /// <summary>One commit is added to any state that holds its past.</summary>
    public Scenario Last(int way) => Once(nameof(Last), way, 0, () => Move("first", way) is var move
        ? new([.. Made(move), .. Beside(move)], [move.Before, move.After, rest], Advanced("first", way), [(way, move, rest)])
        : null!);

    /// <summary>
    /// Two commits that no other has seen, so they do not exclude each other. Leaving out either or both gives a smaller
    /// set. This is no check of pairs from one state: the rest holds any number of further concurrent commits.
    /// </summary>
    public Scenario LastTwo(int way, int otherWay) => Once(nameof(LastTwo), way, otherWay, () =>
    {
        var (first, second) = (Move("first", way), Move("second", otherWay));
        var withSecond = Advanced("second", otherWay);
        return new(
            [
                .. Made(first), .. Beside(first), .. Made(second), .. Beside(second),
                !first.Writer.Stamp.Is(second.Writer.Stamp),
                !first.Writer.Replica.Is(second.Writer.Replica),
                !Locks.Exclude(first, second),
            ],
            [first.Before, first.After, second.Before, second.After, rest, Advanced("first", way), withSecond],
            States.AdvanceBoth(Advanced("first", way), withSecond, (first.Before, first.After), (second.Before, second.After)),
            [(way, first, rest), (otherWay, second, rest)]);
    });

    /// <summary>Concurrent inserts of a row share no past, so a row's states must be closed under every merge.</summary>
    public Scenario AnyMerge() => Once(nameof(AnyMerge), 0, 0, () =>
        family.State("other") is var other ? new([.. Family.Reachable(rest, other)], [rest, other], (RecordValue)family.Merge(rest, other).Value, []) : null!);

    public Move Move(string name, int way)
    {
        if (!moves.TryGetValue((name, way), out var move))
        {
            var (record, before, writer) = (family.Record, family.State(name + "Origin"), family.Writer(name));
            var arguments = Unknowns.Unbounded(name + "Call");
            moves[(name, way)] = move = way == Gift ? Coordination.Move.Gift(record, before, writer)
                : record.Operations.ElementAtOrDefault(way) is { } operation ? Coordination.Move.Calling(record, before, [Calling(operation, arguments)], writer)
                : Coordination.Move.Update(record, before, arguments.Of(record.Shape), writer);
        }

        return move;
    }

    /// <summary>The rest with one commit added.</summary>
    public RecordValue Advanced(string name, int way) =>
        advanced.TryGetValue((name, way), out var state) ? state : advanced[(name, way)] = rest.Advance(Move(name, way).Before, Move(name, way).After);

    private static Call Calling(OperationModel operation, Unknowns arguments) =>
        new(operation, [.. operation.Parameters.Select(parameter => arguments[parameter.Name].Of(parameter.Shape))], true);

    public static IEnumerable<Term> Made(Move move) => [move.IsAccepted, Family.StampsSatisfy(move.Before, stamp => stamp < move.Writer.Stamp)];

    private IEnumerable<Term> Beside(Move move) =>
    [
        .. Family.Reachable(move.Before, rest),
        move.Before.All(rest, (earlier, later) => earlier is TableState { IsOrderly: true } ? true : earlier.IsAtMost(later)),
        .. rest.Leaves().Select((leaf, i) => leaf is TableState table
            ? new TableAdvance(table, (TableState)move.Before.Leaves().ElementAt(i), (TableState)move.After.Leaves().ElementAt(i)).RowsRise()
            : true),
        Family.StampsSatisfy(rest, stamp => !stamp.Is(move.Writer.Stamp)),
        Family.Owns(move.Before, move.Writer.Replica, rest),
    ];

    private Scenario Once(string kind, int way, int otherWay, Func<Scenario> build) =>
        known.TryGetValue((kind, way, otherWay), out var scenario) ? scenario : known[(kind, way, otherWay)] = build();
}
