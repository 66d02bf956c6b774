using Joinery.Generator.Model;

namespace Joinery.Generator.Emitting;

/// <summary>Writes the step that applies the foreign keys after each start, write and merge.</summary>
internal static class ForeignKeyEmitter
{
    public const string Method = "KeepForeignKeys";

    public const string Links = "LinkTables";

    public static string Setter(string field) => "With" + field;

    public static void Write(CodeWriter code, RecordModel record, IReadOnlyList<StateField> fields)
    {
        if (record.Links.Count == 0)
        {
            return;
        }

        const string Self = Identifiers.ReplicaMembers;
        code.Summary("Hides, keeps or deletes rows so that each child has its parent. A merge has no writer.");
        code.Block($"private static {Self} {Method}({Self} state, {Code.Writer}? writer)", () =>
        {
            code.Line($"var tables = {Links}(state).Settle(writer);");
            code.Line($"return new({Code.List(fields.Select(Settled))});");
        });

        code.Gap();
        code.Line($"private static {Code.Runtime}LinkedTables {Links}({Self} state) => {Code.Runtime}LinkedTables.None");
        code.Indented([.. record.Links.Select((link, i) => Link(link) + (i == record.Links.Count - 1 ? ";" : ""))]);

        string Link(LinkModel link)
        {
            var arguments = Code.List([
                StateOf(link.ChildTable),
                StateOf(link.ParentTable),
                $"static row => row.{link.Field}",
                .. link.KeepsSiblings ? Array.Empty<string>() : [$"static (row, key) => row.{Setter(link.Field)}(key)"],
                Code.Conflict(link.Key.Conflict),
                $"cascade: {(link.Key.Cascade ? "true" : "false")}",
                Code.Label(link.Row, link.Member)]);
            return $".Link{(link.IsNullableValue ? "Nullable" : "")}{(link.KeepsSiblings ? "Siblings" : "")}({arguments})";
        }

        string StateOf(string table) => "state." + fields.Single(field => field.Members.Contains(table)).Name;

        string Settled(StateField field) => record.Links.Any(link => field.Members.Contains(link.ChildTable) || field.Members.Contains(link.ParentTable))
            ? $"tables.Settled(state.{field.Name})"
            : $"state.{field.Name}";
    }
}
