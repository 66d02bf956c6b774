using Joinery.Generator.Model;
using Joinery.Generator.Rules;

namespace Joinery.Generator.Reading;

/// <summary>Reads a [Replicated] or [ReplicatedRow] record.</summary>
internal static class RecordReader
{
    /// <param name="members">The stored members that have no mistake so far.</param>
    public static RecordModel Read(Findings findings, TypeHeader header, IReadOnlyList<StoredMember> members)
    {
        var type = findings.Owner;
        var isRow = type.Role() == TypeRole.Row;
        if (isRow && Holdings.KeyType(type, findings.Compilation) is null && !HasMisplacedKey(findings))
        {
            findings.Report(Mistakes.RowWithoutKey, type.Place(), type.Name);
        }

        if (isRow && type.Markers().First() is var marker && marker.Conflict() is null)
        {
            findings.Report(Mistakes.UnknownConflict, marker.Place(), type.Name);
        }

        var states = Combine(findings, members);
        if (isRow && findings.IsClean)
        {
            UniqueRules.CheckRow(findings);
        }

        var links = TableReader.ReadLinks(findings, states.OfType<TableStateModel>());
        var operations = OperationReader.Read(findings);
        var invariants = InvariantRules.Read(findings);
        if (findings.IsClean)
        {
            RebuildRules.Check(findings, members);
        }

        var coordination = CoordinationReader.Read(type);
        return new(header, isRow, new(members.Select(Describe)), states, links, operations, coordination, invariants, TypeReader.UsesObsoleteErrors(findings))
        {
            StoredName = StoredNames.Of(type.GetAttributes()) ?? type.Name,
        };
    }

    private static bool HasMisplacedKey(Findings findings) =>
        Attributes.OnMembersOf(findings.Owner).Any(static use => use.Attribute.Selects() == Policy.Key);

    private static MemberModel Describe(StoredMember member) => new(
        member.Name,
        member.Type.UnresolvedPart() is null ? member.Type.Code() : null,
        member.Parameter is not null,
        member.IsSettable,
        member.IsRequired,
        member.IsLocal,
        StoredNames.Of(member),
        member.Parameter is { } parameter ? SignatureReader.Read(parameter).Default : null);

    /// <summary>Joins the parts of the key, and the members of each group, into one state each.</summary>
    private static EquatableArray<StateModel> Combine(Findings findings, IReadOnlyList<StoredMember> members)
    {
        var fields = new NameScope();
        var states = members
            .SelectMany(member => new StateReader(findings, member).Read().Select(state => (Member: member, State: state)))
            .GroupBy(static part => RegisterOf(part.State))
            .Select(register => register.Skip(1).Any() ? Join(findings, [.. register]) : (register.First().State, register.First().Member.Name));
        return new(states.Select(named => named.State with { Field = fields.Take("_" + Identifiers.Camel(named.Name)) }));
    }

    private static object RegisterOf(StateModel state) => state switch
    {
        PolicyStateModel { Group: { } group } => group,
        PolicyStateModel { Policy: var policy } when policy == Policy.Key => policy,
        _ => state,
    };

    private static (StateModel State, string Name) Join(Findings findings, List<(StoredMember Member, StateModel State)> parts)
    {
        var states = parts.ConvertAll(static part => (PolicyStateModel)part.State);
        var first = states[0];
        var name = first.Group ?? "Key";
        if (states.FindIndex(state => state.Policy != first.Policy) is >= 0 and var index)
        {
            var (member, policy) = (parts[index].Member, states[index].Policy);
            findings.Report(Mistakes.MixedGroup, member.AttributeOf(policy)!.Place(), member.Name, policy.Name, first.Members[0], name, first.Policy.Name);
        }

        var joined = first with
        {
            Members = new(states.Select(static state => state.Members[0])),
            Value = CompositeShape.TupleOf(
                Identifiers.Pascal(name),
                first.Group is null ? CompositeKind.Tuple : CompositeKind.Group,
                parts.ConvertAll(static part => (StoredNames.Of(part.Member), ((PolicyStateModel)part.State).Value))),
            Visibility = states.Min(static state => state.Visibility),
        };
        return (joined, name);
    }
}
