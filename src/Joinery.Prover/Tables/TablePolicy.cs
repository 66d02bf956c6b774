using Joinery.Prover.Model;
using Joinery.Prover.Policies;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Tables;

/// <summary>Rows by key.</summary>
/// <param name="Type">The table's value.</param>
/// <param name="Row">The row's generated code and rules.</param>
/// <param name="UpdateWins">Whether an update beats a concurrent delete.</param>
public sealed record TablePolicy(TableShape Type, RowModel Row, bool UpdateWins) : Policy
{
    /// <summary>Deleting a row excludes writing it.</summary>
    public bool IsCoordinated { get; init; }

    internal bool HasEscrow => Row.Template.Leaves().Any(leaf => leaf.Policy is CounterPolicy { IsEscrow: true });

    internal int KeyLength => Points.Arity(Type.Key);

    internal NotePolicy DeletePolicy => new(ScalarShape.Bool, KeyLength);

    public override Outcome Start(Value value, Writer writer)
    {
        var blank = Incarnation.Inserted(0, false, () => Row.Template);
        var empty = new TableState(this, writer.World, new(Domain.Empty(KeyLength), Domain.Empty(1), (_, _) => blank, DeletePolicy.Empty));
        return new TableEdit(empty, (TableValue)value, writer) { IsFirst = true }.Apply();
    }
}

/// <summary>
/// A row type. Each row state that a table ever holds or reads comes from inserts, commits and merges of one key, so
/// what is proved of that small system holds of them all.
/// </summary>
public sealed class RowModel(RecordModel record, Shape keyShape)
{
    private RecordValue? template;

    public RecordModel Record => record;

    /// <summary>What has been proved of every state of a row.</summary>
    internal IReadOnlyList<Func<RecordValue, Term>> Lemmas { get; set; } = [];

    /// <summary>Some state, for its policies.</summary>
    internal RecordValue Template => template ??= (RecordValue)record.Code.Start.Invoke(Unknowns.Bounded("#filler", new(new(1))).Of(record.Shape), new History().First).Value;

    internal Outcome Begin(Value row, Writer writer) => WithState(record.Begin(row, writer));

    internal Outcome Commit(Value state, Value row, Writer writer) => WithState(record.Commit(state, row, writer));

    // Code that is certain to throw gives no state at all, but a table still looks into the result.
    private Outcome WithState(Outcome outcome) => outcome.Throws.IsTrue && !IsState(outcome.Value) ? outcome with { Value = Template } : outcome;

    private static bool IsState(Value value) => value is State || (value is RecordValue parts && parts.Fields.All(IsState));

    /// <summary>Any state of the row with a key.</summary>
    internal RecordValue Arbitrary(Theory theory, Term[] key, Unknowns own, Unknowns shared)
    {
        var state = Template.Arbitrary(theory, own, shared);
        return new(state.Shape, [.. state.Fields.Select(field => field is State { Policy: KeyPolicy policy } ? policy.Holding(Points.ValueAt(keyShape, key)) : field)]);
    }
}
