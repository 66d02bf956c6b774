using Joinery.Generator.Model;

namespace Joinery.Generator.Emitting;

internal sealed class PolicyField : StateField
{
    private readonly PolicyStateModel _state;
    private readonly RuleStructs _rules;

    public PolicyField(PolicyStateModel state, TypeHeader owner, RuleStructs rules)
        : base(state, owner)
    {
        _state = state;
        _rules = rules;
        Rules = rules.NameOf(state.Value, Exposure);
    }

    public string Rules { get; }

    public string ValueType => _state.Value.Type;

    public bool IsKey => _state.Policy == Policy.Key;

    public override string Type => Code.Runtime + _state.Policy.Input switch
    {
        PolicyInput.Flag => _state.Policy.State,
        PolicyInput.Number when _state.Value is ScalarShape { Kind: ScalarKind.Decimal } => "Decimal" + _state.Policy.State,
        PolicyInput.Number or PolicyInput.Integer => $"{_state.Policy.State}<{ValueType}>",
        _ => $"{_state.Policy.State}<{ValueType}, {Rules}>",
    };

    public override string Compact => _state.Policy.KeepsHistory ? base.Compact : $"state.{Name}";

    // A lattice's state checks what is written, but a merged value is checked only here.
    public override IEnumerable<string> Check => Members.Count == 1
        ? Checks.Lattices(Owner, Members[0], _state.Value, _state.Policy.Input is PolicyInput.Set or PolicyInput.Siblings or PolicyInput.Recent)
        : Members.Zip(((CompositeShape)_state.Value).Parts, (member, part) => Checks.Lattices(Owner, member, part.Shape)).SelectMany(static checks => checks);

    public override string Same => _state.Policy.Input switch
    {
        PolicyInput.Set => $"{Code.Runtime}SetRules<{ValueType}, {Rules}>.Same({ValueOf("a")}, {ValueOf("b")})",
        PolicyInput.Siblings or PolicyInput.Recent => $"{Type}.Same({ValueOf("a")}, {ValueOf("b")})",
        _ => $"{Rules}.Same({ValueOf("a")}, {ValueOf("b")})",
    };

    public override IEnumerable<string> ListChanges => Members.Count == 1
        ? base.ListChanges
        : Members.Zip(((CompositeShape)_state.Value).Parts, (member, part) =>
            AddUnless($"{_rules.NameOf(part.Shape)}.Same({Code.Member("a", member)}, {Code.Member("b", member)})", member));

    public override IEnumerable<string> Schema =>
    [
        $"{Code.Runtime}StoredPolicy.{_state.Policy.Name}",
        $"{Rules}.Schema",
        .. _state.ForeignKey is { } key ? [$"(long){Code.Conflict(key.Conflict)}"] : StartArguments,
    ];

    // Sets and windows take null for empty.
    protected override string DefaultValue => _state.Policy.Input switch
    {
        PolicyInput.Siblings => $"{ValueOf("value")} ?? new({ValueBytesEmitter.Zero(_rules, _state.Value)})",
        PolicyInput.Value or PolicyInput.Key or PolicyInput.Ordered when Members.Count == 1 => DefaultOf(Members[0], _state.Value),
        PolicyInput.Value or PolicyInput.Key =>
            $"({Code.List(Members.Zip(((CompositeShape)_state.Value).Parts, (member, part) => DefaultOf(member, part.Shape)))})",
        _ => ValueOf("value"),
    };

    protected override IEnumerable<string> StartArguments => _state switch
    {
        { Size: { } size } => [Literals.Of(size)],
        { Bounds: { } bounds } => [Literals.Of(bounds.Min), Literals.Of(bounds.Max)],
        _ => [],
    };

    private string DefaultOf(string member, ValueShape shape) => shape.IsZeroByDefault
        ? Code.Member("value", member)
        : $"{Code.Runtime}Defaults.Of<{shape.Type}, {_rules.NameOf(shape)}>({Code.Member("value", member)})";
}
