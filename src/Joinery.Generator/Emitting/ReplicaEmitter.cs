using Joinery.Generator.Model;

namespace Joinery.Generator.Emitting;

/// <summary>Writes Replica and ReplicaState, the types that a user works with.</summary>
internal static class ReplicaEmitter
{
    public const string Refused = "<exception cref=\"global::Joinery.UpdateRefusedException\">The value breaks a rule.</exception>";

    private const string Replica = Identifiers.Replica;
    private const string State = Identifiers.ReplicaState;
    private const string Clock = "global::System.TimeProvider";

    public static void Write(CodeWriter code, RecordModel record)
    {
        var signatures = record.Operations.Select(static operation => operation.Signature).ToList();
        var rules = new RuleStructs(code, [.. signatures.SelectMany(static signature => signature.Parameters.Select(static parameter => parameter.Name).Append(signature.Name))]);
        WriteSummary(code, record.Header);
        MergeNotes.Write(code, record);
        WriteTypes(code, record.Header, record.Coordination, signatures, () =>
        {
            new OperationEmitter(code, record, rules).Write();
            rules.WriteOwn(record.UsesObsoleteErrors);
        });
    }

    public static void WriteStub(CodeWriter code, StubModel stub, Action writeChanges)
    {
        WriteSummary(code, stub.Header);
        WriteTypes(code, stub.Header, stub.Coordination with { IsCoordinated = true }, stub.Operations, writeChanges);
    }

    private static void WriteSummary(CodeWriter code, TypeHeader header) =>
        code.Summary($"A copy of a <c>{header.Name}</c> that is updated on its own and merges the states of other copies.");

    private static void WriteTypes(CodeWriter code, TypeHeader header, CoordinationModel coordination, IEnumerable<Signature> operations, Action writeChanges)
    {
        var arguments = $"{header.Type}, {Identifiers.ReplicaMembers}";
        code.Generated();
        code.Block($"public sealed class {Replica} : {Code.Runtime}{coordination.ReplicaBase}<{arguments}, {State}>", () =>
        {
            WriteStarts(code, header.Type, coordination);
            WriteRights(code, coordination.Escrows, new([.. operations.Select(static operation => operation.Name)]));
            writeChanges();
        });

        var snapshot = $"{Code.Runtime}Snapshot<{arguments}>";
        code.Summary($"All that a replica of a <c>{header.Name}</c> knows at one moment. Immutable, and equal by content.");
        code.Generated();
        code.Block($"public sealed class {State} : {Code.Runtime}ReplicaStateBase<{arguments}, {State}>", () =>
        {
            Constructor(code, $"internal {State}({snapshot} snapshot)", "base(snapshot)");
            code.InheritDoc();
            code.Line($"protected override {State} Wrap({snapshot} snapshot) => new(snapshot);");
        });
    }

    private static void WriteStarts(CodeWriter code, string type, CoordinationModel coordination)
    {
        var isCoordinated = coordination.IsCoordinated;
        code.Summary(isCoordinated
            ? "Founds a lineage, with its own rights and coordinator. Other replicas join it by <c>Fork</c>."
            : "Starts a replica. It merges with all that start from the same value.");
        code.Doc(Refused);
        Constructor(code, $"public {Replica}({type} initial)", $"this(initial, {Clock}.System)");

        code.Summary("Starts a replica whose commits take their time from <paramref name=\"clock\"/>.");
        code.Doc(Refused);
        Constructor(code, $"public {Replica}({type} initial, {Clock} clock)", $"base(initial, clock, static snapshot => new {State}(snapshot))");

        code.Gap();
        Constructor(code, $"private {Replica}({(isCoordinated ? Replica : State)} source, {Clock} clock)", "base(source, clock)");

        var forks = "Makes another replica that starts from the current state"
            + (coordination.Escrows.Count > 0 ? ", holds no rights" : "")
            + (isCoordinated ? ", shares the coordinator" : "");
        code.Summary(forks + " and uses the same clock.");
        code.Line($"public {Replica} Fork() => Fork(base.Clock);");

        code.Summary(forks + " and has its own clock.");
        code.Line($"public {Replica} Fork({Clock} clock) => new({(isCoordinated ? "this" : "State")}, clock);");
    }

    private static void WriteRights(CodeWriter code, IEnumerable<EscrowPath> escrows, NameScope names)
    {
        foreach (var escrow in escrows)
        {
            var path = string.Join(".", escrow.Members);
            var name = names.Take(string.Concat(escrow.Members.Select(Identifiers.Pascal)) + "Rights");
            var (parameters, key) = escrow.KeyType is null ? ("", "null") : ($"({escrow.KeyType} key)", "key");
            code.Summary($"This replica's rights to move <c>{path}</c> toward its bounds{(escrow.KeyType is null ? "" : ", in the row with this key")}.");
            code.Line($"{Code.Access(escrow.IsPublic)} global::Joinery.EscrowRights {name}{parameters} => base.Rights({Literals.Of(path)}, {key});");
        }
    }

    private static void Constructor(CodeWriter code, string signature, string chained)
    {
        code.Line(signature);
        code.Indented([": " + chained]);
        code.Verbatim("{");
        code.Verbatim("}");
    }
}
