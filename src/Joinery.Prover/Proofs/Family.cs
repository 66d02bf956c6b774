using Joinery.Prover.Coordination;
using Joinery.Prover.Model;
using Joinery.Prover.Policies;
using Joinery.Prover.Tables;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Proofs;

/// <summary>Any states, values and commits of one record, or of one row with one key.</summary>
internal sealed class Family(RecordModel record, bool isRow, RecordValue? template = null)
{
    public RecordModel Record => record;

    public bool IsRow => isRow;

    public Theory Theory { get; } = new();

    /// <summary>Some state, for its policies and foreign keys.</summary>
    public RecordValue Template { get; } = template ?? record.Template();

    /// <summary>Whether operations or locks limit which commits can be made, or which can be concurrent.</summary>
    public bool IsRestricted => record.Operations.Count > 0 || Locks.AreImplied(Template);

    public static Term IsWellFormed(Value state) => state.All(leaf => leaf.IsWellFormed());

    public static Term AreCompatible(Value left, Value right) => left.All(right, (a, b) => a.IsCompatible(b));

    public static Term StaysInRange(Value state) => state.All(leaf => leaf.StaysInRange());

    public static Term StampsSatisfy(Value state, Func<Term, Term> predicate) => state.All(leaf => leaf.StampsSatisfy(predicate));

    public static Term Owns(Value state, Term replica, Value other) => state.All(other, (mine, theirs) => mine.Owns(replica, theirs));

    /// <summary>What is known of any states that exist together.</summary>
    public static IEnumerable<Term> Reachable(params IReadOnlyList<Value> states) => states.SelectMany((state, i) =>
        states.Skip(i + 1).Select(other => state.All(other, KnownOfPair)).Prepend(IsWellFormed(state)));

    public RecordValue State(string name) => Template.Arbitrary(Theory, Unknowns.Unbounded(name), Unknowns.Unbounded("#shared"));

    public Value Value(string name) => Unknowns.Unbounded(name).Of(record.Shape);

    public Writer Writer(string name)
    {
        var unknowns = Unknowns.Unbounded(name);
        return new(Theory, unknowns["stamp"].Number(new(1, null)), unknowns["replica"].Number(), isRow ? unknowns["origin"].Number() : 1);
    }

    public Outcome Merge(Value left, Value right) => record.Code.Merge.Invoke(left, right);

    // Arbitrary stamped cells are compatible by construction, so saying so would only add work.
    private static Term KnownOfPair(State left, State right) => left switch
    {
        TableState table => table.RowsAreCompatible((TableState)right),
        CellState { Rules.IsStamped: true } => true,
        _ => left.IsCompatible(right),
    };
}
