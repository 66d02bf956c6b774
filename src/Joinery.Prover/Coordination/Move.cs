using Joinery.Prover.Model;
using Joinery.Prover.Policies;
using Joinery.Prover.Tables;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Coordination;

/// <summary>A call of an operation, made where a condition holds.</summary>
internal sealed record Call(OperationModel Operation, IReadOnlyList<Value> Arguments, Term IsMade);

/// <summary>One commit.</summary>
/// <param name="Calls">The calls that it may be. None for a free update.</param>
/// <param name="Before">The state of its replica.</param>
/// <param name="Asked">The new value.</param>
/// <param name="After">The state that it leaves.</param>
/// <param name="Writer">Its stamp and replica.</param>
/// <param name="IsAccepted">Nothing threw, and the runtime did not refuse it.</param>
internal sealed record Move(IReadOnlyList<Call> Calls, RecordValue Before, Value Asked, RecordValue After, Writer Writer, Term IsAccepted)
{
    public static Move Update(RecordModel record, RecordValue before, Value asked, Writer writer) => Of(record, [], before, new(asked, false), writer);

    /// <summary>Giving escrow rights changes no value, whatever operations there are. In a row it is an update, which beats a delete.</summary>
    public static Move Gift(RecordModel record, RecordValue before, Writer writer)
    {
        var tables = before.Leaves().OfType<TableState>().Where(table => table.Rules.HasEscrow).ToList();
        Value Asked(Value value) => value switch
        {
            RecordValue parts => new RecordValue(parts.Shape, [.. parts.Fields.Select(Asked)]),
            TableValue rows when tables.Find(table => table.Read() == rows) is { } table => rows.Rewriting(key => writer.Unknown("#gift" + table.Rules.Place).At(key).Truth()),
            _ => value,
        };
        return Update(record, before, Asked(record.Read(before)), writer);
    }

    /// <summary>Exactly one of the calls must be made.</summary>
    public static Move Calling(RecordModel record, RecordValue before, IReadOnlyList<Call> calls, Writer writer)
    {
        var value = record.Read(before);
        var outcomes = calls.Select(call => (call.IsMade, Outcome: Present(call.Operation.Body.Invoke([value, .. call.Arguments]), value))).ToList();
        var chosen = outcomes.Skip(1).Aggregate(outcomes[0].Outcome, (rest, next) =>
            new(Value.If(next.IsMade, next.Outcome.Value, rest.Value), Term.If(next.IsMade, next.Outcome.Throws, rest.Throws)));
        return Of(record, calls, before, chosen, writer);
    }

    // The runtime refuses a null result, and the result of a call that always throws means nothing.
    private static Outcome Present(Outcome outcome, Value unchanged) => outcome switch
    {
        { Throws.IsTrue: true } or { Value: NullValue } => new(unchanged, true),
        { Value: OptionalValue optional } => new(optional.Inner, outcome.Throws | !optional.HasValue),
        _ => outcome,
    };

    private static Move Of(RecordModel record, IReadOnlyList<Call> calls, RecordValue before, Outcome asked, Writer writer)
    {
        var (after, refused) = record.Commit(before, asked.Value, writer);
        return new(calls, before, asked.Value, (RecordValue)after, writer, !asked.Throws & !refused);
    }
}
