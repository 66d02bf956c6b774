using Joinery.Generator.Model;

namespace Joinery.Generator.Emitting;

/// <summary>Names the rule struct of each value, and writes those that the runtime does not have.</summary>
/// <param name="taken">The names that would hide a struct where it is used.</param>
internal sealed class RuleStructs(CodeWriter code, params string[] taken)
{
    private const string CanonicalText = Code.Runtime + "CanonicalText";

    private readonly NameScope _names = new([Identifiers.ReplicaRules, .. taken]);
    private readonly List<(ValueShape Shape, string Name)> _own = [];
    private readonly Dictionary<string, Visibility> _exposures = [];

    /// <summary>False for the arguments of operations, which never become bytes.</summary>
    public bool AreStored { get; init; } = true;

    /// <param name="exposure">That of the member that names the struct, which cannot be less visible.</param>
    public string NameOf(ValueShape shape, Visibility exposure = Visibility.Private) => shape switch
    {
        ScalarShape { Kind: ScalarKind.KeyString } => Own(shape, "KeyString", exposure),
        ScalarShape { Kind: ScalarKind.Plain or ScalarKind.Enum or ScalarKind.Float } scalar => $"{Code.Runtime}{scalar.Kind}Rules<{shape.Type}>",
        ScalarShape scalar => $"{Code.Runtime}{scalar.Kind}Rules",
        WrapperShape { Elements: var elements } wrapper =>
            $"{Code.Runtime}{wrapper.Kind}Rules<{Code.List([.. elements.Select(static element => element.Type), .. elements.Select(element => NameOf(element, exposure))])}>",
        CompositeShape composite => Own(shape, composite.Name, exposure),
        _ => $"{shape.Type}.{Identifiers.ReplicaRules}",
    };

    public void WriteOwn(bool usesObsoleteErrors = false)
    {
        // Writing one struct can name further ones.
        for (var index = 0; index < _own.Count; index++)
        {
            var (shape, name) = _own[index];
            code.Gap();
            code.AllowObsolete(usesObsoleteErrors);
            code.Block($"{Code.Access(_exposures[name])} readonly struct {name} : {Code.Runtime}IValueRules<{shape.Type}>", () =>
            {
                if (shape is CompositeShape composite)
                {
                    WriteMethods(composite.Type, composite.Kind, composite.Parts, composite.RunsCode);
                }
                else
                {
                    WriteKeyString();
                }
            });
        }
    }

    /// <summary>Writes the methods of IValueRules for a value that is no more than its parts.</summary>
    public void WriteMethods(string type, CompositeKind kind, IReadOnlyList<ValuePart> parts, bool runsCode)
    {
        var isClass = kind == CompositeKind.Class;
        var same = Pairwise(parts, "Same");
        code.Method($"bool Same({type} a, {type} b)", isClass
            ? [.. IfEitherIsNull("(object)a == (object)b"), $"return {Code.All(same)};"]
            : new[] { $"return {Code.All(same)};" });
        foreach (var method in new[] { "Compare", "CompareForm" })
        {
            var steps = Pairwise(parts, method).DefaultIfEmpty("0")
                .Select(static (call, index) => index == 0 ? $"int order = {call};" : $"if (order == 0) order = {call};");
            code.Method($"int {method}({type} a, {type} b)", [.. isClass ? IfEitherIsNull("(b is null).CompareTo(a is null)") : [], .. steps, "return order;"]);
        }

        var canonical = $"{CanonicalText}.Of({Code.List(parts.Select(part => $"{NameOf(part.Shape)}.Canonical({Code.Member("value", part.Name)})"))})";
        code.Method($"string Canonical({type} value)", isClass ? [$"if (value is null) return {CanonicalText}.Null;", $"return {canonical};"] : new[] { $"return {canonical};" });

        var validations = parts.Select(part => $"{NameOf(part.Shape)}.Validate({Code.Member("value", part.Name)}, member);")
            .Concat(AreStored && runsCode ? [ValueBytesEmitter.RequireRebuilt(type, parts)] : []);
        code.Method($"void Validate({type} value, string member)", isClass ? validations.Prepend(Checks.RequireExact("member")) : validations);
        if (AreStored)
        {
            ValueBytesEmitter.Write(code, this, type, kind, parts, runsCode);
        }
    }

    // An update can hand over a null, which may be compared before it is refused.
    private static string[] IfEitherIsNull(string result) => [$"if (a is null || b is null) return {result};"];

    private IEnumerable<string> Pairwise(IReadOnlyList<ValuePart> parts, string method) =>
        parts.Select(part => $"{NameOf(part.Shape)}.{method}({Code.Member("a", part.Name)}, {Code.Member("b", part.Name)})");

    private void WriteKeyString()
    {
        code.Method("bool Same(string a, string b)", $"{Code.Runtime}StringRules.Same(a, b)");
        code.Method("int Compare(string a, string b)", $"{Code.Runtime}StringRules.Compare(a, b)");
        code.Method("int CompareForm(string a, string b)", "0");
        code.Method("string Canonical(string value)", $"{Code.Runtime}StringRules.Canonical(value)");
        code.Method("void Validate(string value, string member)", [Checks.RequireExact("member")]);
        ValueBytesEmitter.WriteKeyString(code);
    }

    private string Own(ValueShape shape, string hint, Visibility exposure)
    {
        var name = _own.Find(own => own.Shape == shape).Name;
        if (name is null)
        {
            name = _names.Take(hint + "Rules");
            _own.Add((shape, name));
        }

        _exposures[name] = _exposures.TryGetValue(name, out var known) && known > exposure ? known : exposure;
        return name;
    }
}
