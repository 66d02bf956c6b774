using Joinery.Analyzer.Translation;
using Joinery.Prover.Policies;
using Joinery.Prover.Tables;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Analyzer.Models;

/// <summary>Routes generated code's calls into the runtime to their meanings. A call that is not listed has none.</summary>
internal sealed class RuntimeLibrary(ModelReader models) : ILibrary
{
    private readonly PolicyReader policies = new(models);

    public Outcome? Call(LibraryCall call) => (call.Receiver, call.Member.ContainingType.Name, call.Member.Name, call.Arguments) switch
    {
        (State { Policy: KeyPolicy } key, _, "Value", []) => Returns(WithAnyForms(key.Read())),
        (State state, _, "Value", []) => Returns(state.Read()),
        (State state, _, "Write", [var value, Writer writer, _]) => Unwrapped(state.Policy, value, present => state.Write(present, writer)),
        (State state, _, "Merge", [State other]) => state.Merge(other),
        (State state, _, "IsAtMost", [State other]) => Returns(ScalarValue.Of(state.IsAtMost(other))),
        (null, _, "Start", [var value, Writer writer, ..]) when policies.Read(call) is { } policy => Unwrapped(policy, value, present => policy.Start(present, writer)),
        (null, "Invariant", "Require", [var value, FunctionValue rule, _]) => new(NullValue.Instance, !rule.Invoke(value).Holds),
        (null, "Invariant", "RequireExact", [var value, _]) => new(NullValue.Instance, Nulls.IsNull(value)),
        (null, "LinkedTables", "None", []) => Returns(LinkedTables.None),
        (LinkedTables tables, _, "Link" or "LinkNullable", [State child, State parent, FunctionValue get, FunctionValue set, _, ScalarValue { Term.IsConstant: true } cascade, var member])
            when PolicyReader.Conflict(call.Arguments[4]) is var (deleteWins, isCoordinated) =>
            Returns(tables.Link(child, parent, get, set, deleteWins, isCoordinated, cascade.Term.IsTrue, PolicyReader.Text(member))),
        (LinkedTables tables, _, "LinkSiblings" or "LinkNullableSiblings", [State child, State parent, FunctionValue get, _, ScalarValue { Term.IsConstant: true } cascade, var member])
            when PolicyReader.Conflict(call.Arguments[3]) is (false, var isCoordinated) =>
            Returns(tables.Link(child, parent, get, set: null, deleteWins: false, isCoordinated, cascade.Term.IsTrue, PolicyReader.Text(member))),
        (LinkedTables tables, _, "Settle", [Writer writer]) => tables.Settle(writer),
        (LinkedTables tables, _, "Settle", [NullValue or OptionalValue { HasValue.IsFalse: true }]) => tables.Settle(null),
        (LinkedTables tables, _, "Settled", [State table]) => Returns(tables.Settled(table)),
        _ => null,
    };

    private static Outcome Returns(Value value) => new(value, Term.False);

    // Only registers can hold null. The other states refuse it.
    private static Outcome Unwrapped(Policy policy, Value value, Func<Value, Outcome> write) =>
        value is OptionalValue optional && policy is not (LwwPolicy or FwwPolicy or ExtremePolicy) && write(optional.Inner) is var written
            ? written with { Throws = !optional.HasValue | written.Throws }
            : write(value);

    // A key's state keeps no scale, kind or offset. Code can copy the key to a member that does, where it may differ from every equal value.
    private Value WithAnyForms(Value key) => key switch
    {
        ScalarValue { Shape.HasForms: true } scalar => new ScalarValue(scalar.Shape, scalar.Term, models.Translator.DependsOnOrder(Sort.Number, scalar.Term)) { HidesForm = true },
        OptionalValue optional => new OptionalValue(optional.HasValue, WithAnyForms(optional.Inner)),
        RecordValue record => new RecordValue(record.Shape, [.. record.Fields.Select(WithAnyForms)]),
        _ => key,
    };
}
