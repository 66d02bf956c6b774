using Joinery.Generator.Model;

namespace Joinery.Generator.Emitting;

/// <summary>Writes CheckRows, which leads the runtime to the tables whose rows another version of the record may have broken.</summary>
internal static class RowCheckEmitter
{
    public static void Write(CodeWriter code, RecordModel record)
    {
        var steps = record.States.Select(Step).OfType<string>().ToList();
        if (steps.Count > 0 && !record.IsRow)
        {
            code.Method($"void CheckRows({Identifiers.ReplicaMembers} before, {Identifiers.ReplicaMembers} after, {Code.Runtime}RowCheck check)", steps);
        }
    }

    private static string? Step(StateModel state) => state switch
    {
        TableStateModel => $"check.Table(before.{state.Field}, after.{state.Field});",
        NestedStateModel nested => $"check.Nested<{Code.MembersOf(nested.Type)}, {nested.Type}>(before.{state.Field}, after.{state.Field});",
        _ => null,
    };
}
