using Joinery.Generator.Model;

namespace Joinery.Generator.Emitting;

/// <summary>Writes Replica and ReplicaState, the types that a user works with.</summary>
internal static class ReplicaEmitter
{
    public const string Refused = "<exception cref=\"global::Joinery.UpdateRefusedException\">The value breaks a rule.</exception>";

    private const string Replica = Identifiers.Replica;
    private const string State = Identifiers.ReplicaState;
    private const string Clock = "global::System.TimeProvider";
    private const string Bytes = "global::System.ReadOnlyMemory<byte>";

    // A target-typed "new(...)" fits the constructors that take a state too.
    private const string Preferred = "[global::System.Runtime.CompilerServices.OverloadResolutionPriority(1)]";

    public static void Write(CodeWriter code, RecordModel record)
    {
        var signatures = record.Operations.Select(static operation => operation.Signature).ToList();
        var rules = new RuleStructs(code, [.. signatures.SelectMany(static signature => signature.Parameters.Select(static parameter => parameter.Name).Append(signature.Name))]) { AreStored = false };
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
        WriteTypes(code, stub.Header, stub.Coordination with { IsCoordinated = true, TakesLocks = true }, stub.Operations, writeChanges);
    }

    private static void WriteSummary(CodeWriter code, TypeHeader header) =>
        code.Summary($"A copy of a <c>{header.Name}</c> that is updated on its own and merges the states of other copies.");

    private static void WriteTypes(CodeWriter code, TypeHeader header, CoordinationModel coordination, IEnumerable<Signature> operations, Action writeChanges)
    {
        var arguments = $"{header.Type}, {Identifiers.ReplicaMembers}";
        var contract = $"global::Joinery.IReplica<{Replica}, {header.Type}, {State}>";
        code.Generated();
        code.Verbatim($"public sealed class {Replica}");
        code.Indented([$": {Code.Runtime}{coordination.ReplicaBase}<{arguments}, {State}>,"]);
        code.Block($"    {contract}", () =>
        {
            WriteStarts(code, header.Type, coordination);
            WriteFactories(code, header.Type, contract);
            var names = new NameScope([.. operations.Select(static operation => operation.Name)]);
            WriteRights(code, coordination.Escrows, names);
            DeletionEmitter.WriteRequests(code, coordination.Deletables, names);
            writeChanges();
            if (coordination is { IsCoordinated: true, TakesLocks: false })
            {
                code.InheritDoc();
                code.Line("protected override bool TakesLocks => false;");
            }
        });

        var snapshot = $"{Code.Runtime}Snapshot<{arguments}>";
        code.Summary($"All that a replica of a <c>{header.Name}</c> knows at one moment. Immutable, and equal by content.");
        code.Generated();
        code.Block($"public sealed class {State} : {Code.Runtime}ReplicaStateBase<{arguments}, {State}>", () =>
        {
            Constructor(code, $"internal {State}({snapshot} snapshot)", "base(snapshot)");
            code.Summary("Reads what <c>ToBytes</c> wrote, in this version of the record or another.");
            code.Doc("<exception cref=\"global::Joinery.MergeRefusedException\">The bytes are not a whole state of this type.</exception>");
            code.Line($"public static {State} FromBytes({Bytes} bytes) => new(Decode(bytes));");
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
        code.Verbatim(Preferred);
        Constructor(code, $"public {Replica}({type} initial)", $"this(initial, {Clock}.System)");

        code.Summary("Starts a replica whose commits take their time from <paramref name=\"clock\"/>.");
        code.Doc(Refused);
        code.Verbatim(Preferred);
        Constructor(code, $"public {Replica}({type} initial, {Clock} clock)", $"base(initial, clock, static snapshot => new {State}(snapshot))");

        var joins = "Joins the lineage of a state, with a new id" + (isCoordinated ? ", no rights, and no <c>Coordinator</c> until one is set" : "");
        code.Summary(joins + ".");
        Constructor(code, $"public {Replica}({State} state)", $"this(state, {Clock}.System)");

        code.Summary(joins + ". Its commits take their time from <paramref name=\"clock\"/>.");
        Constructor(code, $"public {Replica}({State} state, {Clock} clock)", "base(state, null, clock)");

        code.Gap();
        Constructor(code, $"private {Replica}({State} state, global::System.Guid id, {Clock} clock)", "base(state, id, clock)");
        if (isCoordinated)
        {
            code.Gap();
            Constructor(code, $"private {Replica}({Replica} source, {Clock} clock)", "base(source, clock)");
        }

        var forks = "Makes another replica that starts from the current state"
            + (coordination.Escrows.Count > 0 ? ", holds no rights" : "")
            + (isCoordinated ? ", shares the coordinator" : "");
        code.Summary(forks + " and uses the same clock.");
        code.Line($"public {Replica} Fork() => Fork(base.Clock);");

        code.Summary(forks + " and has its own clock.");
        code.Line($"public {Replica} Fork({Clock} clock) => new({(isCoordinated ? "this" : "State")}, clock);");
    }

    // Explicit, so that they take no name from an operation.
    private static void WriteFactories(CodeWriter code, string type, string contract)
    {
        code.Gap();
        code.Line($"static {Replica} {contract}.Create({type} initial, {Clock} clock) => new(initial, clock);");
        code.Gap();
        code.Line($"static {Replica} {contract}.Create({State} state, {Clock} clock) => new(state, clock);");
        code.Gap();
        code.Line($"static {Replica} {contract}.Reopen({State} state, global::System.Guid id, {Clock} clock) => new(state, id, clock);");
        code.Gap();
        code.Line($"static {State} {contract}.StateFromBytes({Bytes} bytes) => {State}.FromBytes(bytes);");
    }

    private static void WriteRights(CodeWriter code, IEnumerable<EscrowPath> escrows, NameScope names)
    {
        foreach (var escrow in escrows)
        {
            var path = string.Join(".", escrow.Members);
            var name = names.Take(string.Concat(escrow.Members.Select(Identifiers.Pascal)) + "Rights");
            var (parameters, key) = escrow.KeyType is null ? ("", "null") : ($"({escrow.KeyType} key)", "key");
            code.Summary($"This replica's rights to move <c>{path}</c> toward its bounds{(escrow.KeyType is null ? "" : ", in the row with this key")}.");
            code.Line($"{Code.Access(escrow.IsPublic)} global::Joinery.EscrowRights {name}{parameters} => base.Rights({Literals.Of(escrow.StoredPath)}, {key});");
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
