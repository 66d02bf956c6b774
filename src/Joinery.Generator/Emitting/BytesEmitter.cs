using Joinery.Generator.Model;

namespace Joinery.Generator.Emitting;

/// <summary>Writes how the members of a record or row are described, written and read as bytes. The prover reads none of it.</summary>
internal static class BytesEmitter
{
    public const string WithDefaults = "WithDefaults";

    private const string Self = Identifiers.ReplicaMembers;

    public static void Write(CodeWriter code, RecordModel record, IReadOnlyList<StateField> fields)
    {
        // A table stores the keys of its rows.
        var key = record.IsRow ? fields.OfType<PolicyField>().Single(static field => field.IsKey) : null;
        var stored = fields.Where(field => field != key).OrderBy(StoredName, StringComparer.Ordinal).ToList();
        string[] schema = [Literals.Of(record.StoredName), key is null ? "key: null" : Schema(key), $"[{Code.List(stored.Select(Schema))}]"];
        code.InheritDoc();
        code.Line($"public static {Code.Runtime}RecordSchema Schema {{ get; }} = new({Code.List(schema)});");
        code.Method($"{Self} Unwritten", $"{WithDefaults}({RecordValues.Declared(record)}, {Literals.Of(record.IsRow ? "[]" : "")})");

        code.Summary("The state in which each member has its value in <paramref name=\"value\"/> as its default.");
        code.Block($"public static {Self} {WithDefaults}({record.Header.Type} value, string path)", () =>
        {
            code.Line($"var writer = {Code.Writer}.Default;");
            if (record.Header.IsClass)
            {
                code.Line($"value ??= {RecordValues.Declared(record)};");
            }

            code.Line($"return {Settled(fields.Select(field => field.Default($"path + {Literals.Of("." + StoredName(field))}")))};");
        });

        code.Method($"bool Encode({Self} state, {Code.Runtime}StateWriter output)", [
            "var members = output.Record(Schema);",
            .. stored.Select(static field => $"members.{field.Visit}(state.{field.Name});"),
            "return members.End();"]);
        code.Method($"{Self} Apply({Self} state, {Code.Runtime}StateReader input)", [
            "var members = input.Record();",
            .. stored.Select(static field => $"var {field.Name} = members.{field.Visit}(state.{field.Name});"),
            "members.End();",
            $"return {Settled(fields.Select(field => field == key ? $"state.{field.Name}" : field.Name))};"]);

        string StoredName(StateField field) => string.Join(",", field.Members.Select(record.StoredNameOf).OrderBy(static name => name, StringComparer.Ordinal));

        string Schema(StateField field) => $"new({Code.List([Literals.Of(StoredName(field)), .. field.Schema])})";

        string Settled(IEnumerable<string> arguments) =>
            record.Links.Count == 0 ? $"new({Code.List(arguments)})" : $"{ForeignKeyEmitter.Method}(new({Code.List(arguments)}), null)";
    }
}
