using Joinery.Analyzer.Translation;
using Joinery.Prover.Model;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Models;

/// <summary>Where a rule is reported.</summary>
/// <param name="Here">In the type under proof, since editors show nothing else.</param>
/// <param name="Declaration">The rule itself, which may be in a row or a nested record.</param>
internal sealed record RuleSite(Location Here, Location Declaration);

/// <summary>Reads what the user declared from the attributes, never from generated code, so that a rule which the generator forgot is still a goal.</summary>
internal sealed class RuleReader(ShapeReader shapes, Translator translator)
{
    /// <summary>The type's invariants, those of all that it holds, and its foreign keys.</summary>
    public IEnumerable<Rule> Invariants(INamedTypeSymbol type)
    {
        var own = Marked(type, "Joinery.InvariantAttribute").Select(member =>
        {
            var function = translator.Function(member);
            return new Rule(member.Name, SiteOf(member), value => function.Invoke(value).Holds);
        });
        var held = Parts(type).SelectMany(part => Invariants(part.Type).Select(rule => new Rule(
            Qualified(part.Type, rule.Name),
            Within(part.Member, rule.Site),
            value => Each(((RecordValue)value).Fields[part.Field], rule.Holds))
        {
            IsBuiltIn = rule.IsBuiltIn,
        }));
        return own.Concat(held).Concat(ForeignKeys(type)).Concat(UniqueMembers(type));
    }

    /// <summary>A lattice's [Compatible] rules, and those of the lattices in it.</summary>
    public IEnumerable<PairRule> Compatibility(INamedTypeSymbol type)
    {
        var own = Marked(type, "Joinery.CompatibleAttribute").Select(member =>
        {
            var function = translator.Function(member);
            return new PairRule(member.Name, SiteOf(member), (left, right) => function.Invoke(left, right).Holds);
        });
        var held = Parts(type).SelectMany(part => Compatibility(part.Type).Select(rule => new PairRule(
            Qualified(part.Type, rule.Name),
            Within(part.Member, rule.Site),
            (left, right) => Both(((RecordValue)left).Fields[part.Field], ((RecordValue)right).Fields[part.Field], rule.Holds))));
        return own.Concat(held);
    }

    private static IEnumerable<ISymbol> Marked(INamedTypeSymbol type, string attribute) => type.GetMembers().Where(member => member.HasAttribute(attribute));

    private static RuleSite SiteOf(ISymbol member) => new(member.Locations[0], member.Locations[0]);

    private static RuleSite Within(ISymbol member, object? inner) => (RuleSite)inner! with { Here = member.Locations.FirstOrDefault() ?? Location.None };

    private static string Qualified(INamedTypeSymbol type, string name) => name.Contains('.') ? name : $"{type.Name}.{name}";

    private static Term Each(Value held, Func<Value, Term> holds) => held switch
    {
        NullValue => true,
        OptionalValue optional => optional.HasValue.Implies(Each(optional.Inner, holds)),
        MapValue map => map.Contents.All(item => Each(item, holds)),
        CollectionValue collection => collection.Items.All(item => Each(item, holds)),
        _ => holds(held),
    };

    // Values that a merge would bring together: a member with the same member, a dictionary's items by key.
    private static Term Both(Value left, Value right, Func<Value, Value, Term> holds) => (left, right) switch
    {
        (NullValue, _) or (_, NullValue) => true,
        (OptionalValue optional, _) => optional.HasValue.Implies(Both(optional.Inner, right, holds)),
        (_, OptionalValue optional) => optional.HasValue.Implies(Both(left, optional.Inner, holds)),
        (MapValue mine, MapValue theirs) => mine.Domain.All(key => (mine.Has(key) & theirs.Has(key)).Implies(Both(mine.At(key), theirs.At(key), holds))),
        (CollectionValue, _) => true,
        _ => holds(left, right),
    };

    // The model, or the plain record with one in it, inside a member: through nullables, tables and the items of collections.
    private static INamedTypeSymbol? Held(ITypeSymbol type) => type.WithoutNullable() switch
    {
        INamedTypeSymbol model when model.IsModel() => model,
        INamedTypeSymbol { TypeArguments: [.., var item] } collection when collection.ItemType() is not null => Held(item),
        INamedTypeSymbol plain when (plain.IsRecord || plain.IsTupleType) && plain.Reaches(HasRules) => plain,
        _ => null,
    };

    private static bool HasRules(ITypeSymbol type) =>
        type.GetMembers().Any(member => member.HasAttribute("Joinery.InvariantAttribute") || member.HasAttribute("Joinery.CompatibleAttribute"));

    private static bool HasRulesInKeys(ITypeSymbol type) =>
        type is INamedTypeSymbol { Name: "ImmutableDictionary", TypeArguments: [var key, _] } && key.Reaches(HasRules);

    private static bool IsOpaque(Shape shape) => shape switch
    {
        OptionalShape optional => IsOpaque(optional.Inner),
        SetShape set => IsOpaque(set.Element),
        ListShape list => IsOpaque(list.Element),
        MapShape map => IsOpaque(map.Item),
        _ => shape is ScalarShape,
    };

    // Members that merge by their own type. Under a policy a record is only a value.
    private IEnumerable<(ISymbol Member, int Field, INamedTypeSymbol Type)> Parts(INamedTypeSymbol type) =>
        from member in type.StoredMembers()
        where !member.JoineryAttributes().Any() && !(member.IsKey() && type.IsModel() && !type.HasAttribute("Joinery.LatticeAttribute"))
        let held = type.HasAttribute("Joinery.LatticeAttribute") && member.ValueType().Reaches(HasRulesInKeys)
            ? throw new UnsupportedCodeException("The prover does not read the rules of a lattice in a dictionary's key", member.Locations[0])
            : Held(member.ValueType())
        where held is not null
        select shapes.OfPresent(type) is RecordShape shape && !IsOpaque(shapes.OfMember(member))
            ? (member, shape.IndexOf(member.Name), held)
            : throw new UnsupportedCodeException($"The prover cannot look into '{held.Name}' here", member.Locations[0]);

    private IEnumerable<Rule> UniqueMembers(INamedTypeSymbol type) =>
        from part in Parts(type)
        where shapes.OfMember(part.Member) is TableShape
        from member in part.Type.StoredMembers()
        where member.JoineryAttributes().Any(attribute => attribute.AttributeClass!.Name == "UniqueAttribute")
        select new Rule($"{part.Type.Name}.{member.Name}", Within(part.Member, SiteOf(member)), value =>
        {
            var table = (TableValue)((RecordValue)value).Fields[part.Field];
            Value Of(Value row) => ((RecordValue)row).Fields[table.Shape.Row.IndexOf(member.Name)];
            return table.Items.All(a => table.Items.All(b =>
                Term.AllEqual(table.KeyOf((RecordValue)a), table.KeyOf((RecordValue)b)) | Nulls.IsNull(Of(a)) | !Value.Equal(Of(a), Of(b))));
        })
        {
            IsBuiltIn = true,
        };

    private IEnumerable<Rule> ForeignKeys(INamedTypeSymbol type)
    {
        var tables = Parts(type).Where(part => shapes.OfMember(part.Member) is TableShape).ToList();
        return
            from child in tables
            from key in child.Type.StoredMembers()
            from attribute in key.JoineryAttributes()
            where attribute.AttributeClass?.FullName() == "Joinery.ForeignKeyAttribute"
            let parent = tables.Single(table => table.Type.Is(translator.Source.Import(attribute.AttributeClass!.TypeArguments[0])))
            select new Rule($"{child.Type.Name}.{key.Name}", Within(child.Member, SiteOf(key)), value =>
            {
                var (children, parents) = ((TableValue)((RecordValue)value).Fields[child.Field], (TableValue)((RecordValue)value).Fields[parent.Field]);
                Term Exists(Value target) => Nulls.IsNull(target) | parents.Has(Points.Of(parents.Shape.Key, target));
                return children.Items.All(row => Each(((RecordValue)row).Fields[children.Shape.Row.IndexOf(key.Name)], Exists));
            });
    }
}
