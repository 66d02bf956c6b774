using Joinery.Generator.Model;

namespace Joinery.Generator.Emitting;

/// <summary>Writes Replica and ReplicaState, the types that a user works with.</summary>
internal static class ReplicaEmitter
{
    private const string Replica = Identifiers.Replica;
    private const string State = Identifiers.ReplicaState;
    private const string Clock = "global::System.TimeProvider";

    /// <param name="record">Null for a type with a mistake.</param>
    public static void Write(CodeWriter code, TypeHeader header, RecordModel? record)
    {
        var type = header.Type;
        var arguments = $"{type}, {Identifiers.ReplicaMembers}";
        code.Summary($"A copy of a <c>{header.Name}</c> that is updated on its own and merges the states of other copies.");
        if (record is not null)
        {
            MergeNotes.Write(code, record);
        }

        code.Generated();
        code.Block($"public sealed class {Replica} : {Code.Runtime}ReplicaBase<{arguments}, {State}>", () => WriteReplica(code, type));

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

    private static void WriteReplica(CodeWriter code, string type)
    {
        const string Refused = "<exception cref=\"global::Joinery.UpdateRefusedException\">The value breaks a rule.</exception>";
        code.Summary("Starts a replica. It merges with all that start from the same value.");
        code.Doc(Refused);
        Constructor(code, $"public {Replica}({type} initial)", $"this(initial, {Clock}.System)");

        code.Summary("Starts a replica whose commits take their time from <paramref name=\"clock\"/>.");
        code.Doc(Refused);
        Constructor(code, $"public {Replica}({type} initial, {Clock} clock)", $"base(initial, clock, static snapshot => new {State}(snapshot))");

        code.Gap();
        Constructor(code, $"private {Replica}({State} state, {Clock} clock)", "base(state, clock)");

        code.Summary("Commits what <paramref name=\"change\"/> makes of the current value, and gives the new value.");
        code.Doc(Refused);
        code.Line($"public {type} Update(global::System.Func<{type}, {type}> change) => Commit(change);");

        code.Summary("Makes another replica that starts from the current state.");
        code.Line($"public {Replica} Fork() => Fork(Clock);");

        code.Summary("Makes another replica that starts from the current state and has its own clock.");
        code.Line($"public {Replica} Fork({Clock} clock) => new(State, clock);");
    }

    private static void Constructor(CodeWriter code, string signature, string chained)
    {
        code.Line(signature);
        code.Indented([": " + chained]);
        code.Verbatim("{");
        code.Verbatim("}");
    }
}
