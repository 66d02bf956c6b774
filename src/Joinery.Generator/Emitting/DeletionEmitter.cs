using Joinery.Generator.Model;

namespace Joinery.Generator.Emitting;

/// <summary>Writes what safe deletion needs: the list of a state's tables, and a replica's way to ask.</summary>
internal static class DeletionEmitter
{
    /// <summary>Lists every table, since a replica must also respect the requests of a later version.</summary>
    public static void WriteTableList(CodeWriter code, RecordModel record)
    {
        List<string> steps = [.. record.States.SelectMany(Steps)];
        if (steps.Count == 0)
        {
            return;
        }

        var links = record.Links.Count == 0 ? $"{Code.Runtime}LinkedTables.None" : $"{ForeignKeyEmitter.Links}(state)";
        code.Method(
            $"void ListTables({Identifiers.ReplicaMembers} state, {Code.Runtime}TableList tables)",
            record.States.OfType<TableStateModel>().Any() ? [$"var links = {links};", .. steps] : steps);

        IEnumerable<string> Steps(StateModel state) => state switch
        {
            TableStateModel => [$"tables.Add({Name(state)}, state.{state.Field}, links);"],
            NestedStateModel { HasTables: true } nested => [$"{Code.MembersOf(nested.Type)}.ListTables(state.{state.Field}, tables.Within({Name(state)}));"],
            _ => [],
        };

        string Name(StateModel state) => Literals.Of(record.StoredNameOf(state.Members[0]));
    }

    public static void WriteRequests(CodeWriter code, EquatableArray<DeletableTable> tables, NameScope names)
    {
        if (tables.Count == 0)
        {
            return;
        }

        var scope = new NameScope();
        var parameters = tables.Select(table => (Table: table, Name: scope.Take(Identifiers.Camel(string.Concat(table.Members.Select(Identifiers.Pascal)))))).ToList();
        code.Summary("The requests for deletion that this replica has seen, with their outcomes.");
        code.Line($"public global::Joinery.ReplicaDeletions {names.Take("Deletions")} => base.KnownDeletions;");

        code.Summary("Asks to delete rows together. They take no writes and no new references, and go for good once every enrolled replica has seen this.");
        parameters.ForEach(parameter => code.Doc($"<param name=\"{parameter.Name}\">Keys of rows of <c>{string.Join(".", parameter.Table.Members)}</c>.</param>"));
        code.Doc("<exception cref=\"global::Joinery.UpdateRefusedException\">A row is missing or has a child outside the group, the delete would break a rule, or this replica is not enrolled.</exception>");
        var declared = parameters.Select(static parameter => $"global::System.Collections.Generic.IEnumerable<{parameter.Table.KeyType}>? {Identifiers.Escape(parameter.Name)} = null");
        var passed = parameters.Select(static parameter => $"({Literals.Of(parameter.Table.StoredPath)}, {Identifiers.Escape(parameter.Name)})");
        code.Line($"{Code.Access(tables.All(static table => table.IsPublic))} global::Joinery.Deletion {names.Take("RequestDeletion")}({Code.List(declared)}) => base.AskToDelete({Code.List(passed)});");
    }
}
