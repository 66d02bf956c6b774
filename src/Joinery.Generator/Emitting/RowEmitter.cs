using Joinery.Generator.Model;

namespace Joinery.Generator.Emitting;

/// <summary>Writes what a row has beyond other records: its key, and access to its foreign keys.</summary>
internal static class RowEmitter
{
    private const string Generic = "global::System.Collections.Generic.";
    private const string Self = Identifiers.ReplicaMembers;

    public static string Contract(RecordModel row, PolicyField key) =>
        $"{Code.Runtime}IRowMembers<{Identifiers.ReplicaMembers}, {row.Header.Type}, {key.ValueType}>";

    public static void Write(CodeWriter code, string declaration, RecordModel row)
    {
        var key = row.States.OfType<PolicyStateModel>().Single(static state => state.Policy == Policy.Key).Value.Type;
        var contract = $"{Code.Runtime}IReplicatedRow<{key}>";
        code.Block($"{declaration} : {contract}", () =>
        {
            code.Line($"{key} {contract}.Key => {Identifiers.ReplicaMembers}.KeyOf(this);");
            code.Gap();
            code.Line($"{Generic}IComparer<{key}> {contract}.KeyOrder => {Identifiers.ReplicaMembers}.KeyOrder;");
            code.Gap();
            code.Line($"void {contract}.ListChanges(object other, {Code.MemberList} members) => {Self}.ListChanges(this, ({row.Header.Type})other, members);");
            new MembersEmitter(code, row).Write();
        });
    }

    public static void WriteKeyMethods(CodeWriter code, RecordModel row, PolicyField key, IReadOnlyList<StateField> fields)
    {
        var type = key.ValueType;
        Method(type, "KeyOf", $"{row.Header.Type} row", "row", key.ValueOf("row"));
        Method("int", "CompareKeys", $"{type} a, {type} b", "a, b", $"{key.Rules}.Compare(a, b)");
        Method("string", "CanonicalKey", $"{type} key", "key", $"{key.Rules}.Canonical(key)");
        Method("int", "CompareKeyForms", $"{type} a, {type} b", "a, b", $"{key.Rules}.CompareForm(a, b)");
        Method(type, "StoredKey", $"{Self} state", "state", key.Read);
        var withKey = fields.Select(field => field == key ? $"{key.Type}.Start(key, default, {key.Label})" : $"state.{field.Name}");
        Method(Self, "WithKey", $"{Self} state, {type} key", "state, key", $"new({Code.List(withKey)})");
        var bytes = $"{Code.Runtime}KeyBytes<{type}, {key.Rules}>";
        Method("void", "EncodeKey", $"{type} previous, {type} key, {ValueBytesEmitter.Writer} output", "previous, key, output", $"{bytes}.Encode(previous, key, output)");
        Method(type, "DecodeKey", $"{type} previous, {ValueBytesEmitter.Reader} input", "previous, input", $"{bytes}.Decode(previous, input)");
        code.Gap();
        code.Line($"internal static readonly {Generic}IComparer<{type}> KeyOrder = {Generic}Comparer<{type}>.Create(CompareKeys);");
        foreach (var foreignKey in fields.Where(static field => field.IsForeignKey))
        {
            var arguments = Code.List(fields.Select(field => field == foreignKey ? "key" : field.Name));
            code.Gap();
            code.Line($"{Code.Access(foreignKey.Exposure)} {Identifiers.ReplicaMembers} {ForeignKeyEmitter.Setter(foreignKey.Name)}({foreignKey.Type} key) => new({arguments});");
        }

        // The type of a key that is not public may not be either, and then only an explicit implementation can name it.
        void Method(string result, string name, string parameters, string arguments, string body)
        {
            if (key.IsPublic)
            {
                code.Method($"{result} {name}({parameters})", body);
                return;
            }

            code.Gap();
            code.Line($"internal static {result} {name}({parameters}) => {body};");
            code.Gap();
            code.Line($"static {result} {Contract(row, key)}.{name}({parameters}) => {name}({arguments});");
        }
    }
}
