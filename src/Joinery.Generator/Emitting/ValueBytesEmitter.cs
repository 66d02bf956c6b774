using Joinery.Generator.Model;

namespace Joinery.Generator.Emitting;

/// <summary>Writes the part of a rule struct that describes, writes and reads a value's bytes.</summary>
internal static class ValueBytesEmitter
{
    public const string Writer = Code.Runtime + "ByteWriter";
    public const string Reader = Code.Runtime + "ByteReader";

    private const string Schema = Code.Runtime + "ValueSchema";
    private const string NoParts = Code.Runtime + "NoParts";
    private const string Rebuilding = Code.Runtime + "Rebuilding";

    public static void Write(CodeWriter code, RuleStructs rules, string type, CompositeKind kind, IReadOnlyList<ValuePart> parts, bool runsCode)
    {
        // A group has no order of its own, so its members may be declared in any.
        List<ValuePart> stored = kind == CompositeKind.Group ? [.. parts.OrderBy(static part => part.StoredName, StringComparer.Ordinal)] : [.. parts];
        var isTuple = kind is CompositeKind.Tuple or CompositeKind.Group;
        var described = stored.Select(part => $"({Literals.Of(part.StoredName)}, {rules.NameOf(part.Shape)}.Schema)");
        code.Method($"{Schema} Schema", $"{Schema}.{(isTuple ? "Tuple" : "Record")}({Code.List(described)})");
        var zero = Build(part => Zero(rules, part.Shape));
        code.Method($"{type} Zero", runsCode ? $"{Rebuilding}.Zero<{type}>(static () => {zero})" : zero);
        code.Method(
            $"void Encode({type} value, {Writer} output)",
            stored.Select(part => $"{rules.NameOf(part.Shape)}.Encode({Code.Member("value", part.Name)}, output);").DefaultIfEmpty($"{NoParts}.Encode(output);"));
        code.Method($"{type} Decode({Reader} input)", [
            .. stored.Select(part => $"var {Local(part)} = {rules.NameOf(part.Shape)}.Decode(input);").DefaultIfEmpty($"{NoParts}.Decode(input);"),
            $"return {Build(Local)};"]);

        string Local(ValuePart part) => FormattableString.Invariant($"part{stored.IndexOf(part) + 1}");

        string Build(Func<ValuePart, string> value) => isTuple ? $"({Code.List(parts.Select(value))})" : Construct(parts, value);
    }

    /// <summary>The statement that refuses a record which Decode would not give back.</summary>
    public static string RequireRebuilt(string type, IReadOnlyList<ValuePart> parts) =>
        $"{Rebuilding}.RequireSame<{type}>(value, static v => {Construct(parts, static part => Code.Member("v", part.Name))}, Same, member);";

    public static void WriteKeyString(CodeWriter code)
    {
        code.Method($"{Schema} Schema", $"{Schema}.KeyString");
        code.Method("string Zero", "\"\"");
        code.Method($"void Encode(string value, {Writer} output)", $"{Code.Runtime}StringRules.Encode(value, output)");
        code.Method($"string Decode({Reader} input)", $"{Code.Runtime}StringRules.DecodeKey(input)");
    }

    public static string Zero(RuleStructs rules, ValueShape shape) => shape.IsZeroByDefault ? $"default({shape.Type})" : $"{rules.NameOf(shape)}.Zero";

    private static string Construct(IReadOnlyList<ValuePart> parts, Func<ValuePart, string> value) =>
        $"new({Code.List(parts.Where(static part => part.Position is not null).OrderBy(static part => part.Position).Select(value))})"
        + RecordValues.Initializer(parts.Where(static part => part.Position is null).Select(part => (part.Name, value(part))));
}
