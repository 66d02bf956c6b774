using Joinery.Generator.Model;

namespace Joinery.Generator.Emitting;

/// <summary>Writes Describe, which tells the runtime where a state has implicit locks and escrow.</summary>
internal static class PlanEmitter
{
    public static void Write(CodeWriter code, RecordModel record)
    {
        List<string> steps = [.. record.States.SelectMany(state => Steps(record, state)), .. record.Links.Where(static link => link.Key.Conflict == Conflicts.Coordinated).Select(KeyStep)];
        if (steps.Count > 0)
        {
            code.Method($"void Describe({Code.Runtime}CoordinationPlan<{Identifiers.ReplicaMembers}> plan)", steps);
        }

        string KeyStep(LinkModel link) =>
            Step(record, "CoordinatedKey", Table(link.ParentTable), Field(Table(link.ChildTable)), $"static row => row.{link.Field}");

        StateModel Table(string name) => record.States.Single(state => state.Members.Contains(name));
    }

    private static IEnumerable<string> Steps(RecordModel record, StateModel state) => state switch
    {
        TableStateModel { HasPlan: true } => [Step(record, "Table", state)],
        NestedStateModel { HasPlan: true } nested => [Step(record, "Nested", state, $"{Code.MembersOf(nested.Type)}.Describe")],
        PolicyStateModel { Bounds: not null } => [Step(record, "Escrow", state)],
        PolicyStateModel register =>
        [
            .. register.Policy == Policy.Coordinated ? [Step(record, "Coordinated", state)] : Array.Empty<string>(),
            .. register.IsUnique ? [Step(record, "Unique", state)] : Array.Empty<string>(),
        ],
        _ => [],
    };

    // Locks go by stored names, so that versions of a record take the same ones.
    private static string Step(RecordModel record, string method, StateModel state, params string[] more) =>
        $"plan.{method}({Code.List([Literals.Of(record.StoredNameOf(state.Members[0])), Field(state), .. more])});";

    private static string Field(StateModel state) => $"static m => m.{state.Field}";
}
