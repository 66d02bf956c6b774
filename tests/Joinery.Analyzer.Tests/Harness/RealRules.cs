using System.Reflection;

namespace Joinery.Analyzer.Tests.Harness;

/// <summary>Checks declared rules by running them, with no help from the generator or the prover. Rules are named as in diagnostics.</summary>
internal static class RealRules
{
    /// <summary>The invariants, foreign keys, unique members and escrow bounds that a value breaks, at any depth.</summary>
    public static IEnumerable<string> BrokenBy(object value, bool isRoot = true) =>
        Marked<InvariantAttribute>(value).Where(rule => !Holds(rule, value)).Select(rule => isRoot ? rule.Name : $"{value.GetType().Name}.{rule.Name}")
            .Concat(Parts(value).SelectMany(Models).SelectMany(part => BrokenBy(part, isRoot: false)))
            .Concat(BrokenKeys([.. Parts(value).Where(IsTable)]))
            .Concat(Parts(value).Where(IsTable).SelectMany(Repeated))
            .Concat(isRoot ? RealEscrow.Distances(value).Where(distance => distance.Value < 0).Select(distance => distance.Key.Path) : []);

    /// <summary>The [Compatible] rules that two replicas' values break.</summary>
    public static IEnumerable<string> BrokenBy(object mine, object theirs) => IsTable(mine)
        ? mine.Items().Join(theirs.Items(), Reflect.Key, Reflect.Key, BrokenBy).SelectMany(names => names)
        : Marked<CompatibleAttribute>(mine).Where(rule => !Holds(rule, mine, theirs) || !Holds(rule, theirs, mine)).Select(rule => rule.Name)
            .Concat(IsModel(mine) ? Parts(mine).Zip(Parts(theirs), BrokenBy).SelectMany(names => names) : []);

    private static IEnumerable<MemberInfo> Marked<TMark>(object value) => value.GetType().GetMembers(Reflect.Any).Where(member => member.IsDefined(typeof(TMark)));

    private static bool Holds(MemberInfo rule, object value, params object[] others)
    {
        try
        {
            return (bool)(rule as MethodInfo ?? ((PropertyInfo)rule).GetMethod).Invoke(value, others);
        }
        catch (TargetInvocationException)
        {
            return false;
        }
    }

    private static bool IsTable(object value) => value.GetType().Is(typeof(Table<,>));

    private static bool IsModel(object value) => value.GetType().CustomAttributes.Any(mark => mark.AttributeType.Namespace == nameof(Joinery));

    private static IEnumerable<object> Models(object part) => IsTable(part) ? part.Items() : IsModel(part) ? [part] : [];

    // Members with no policy, which merge by their own type.
    private static IEnumerable<object> Parts(object value) => value.GetType().GetProperties()
        .Where(member => value.GetType().Storage(member.Name) is not null && value.GetType().Marks(member.Name).Count == 0)
        .Select(member => member.GetValue(value)).OfType<object>();

    private static IEnumerable<string> Repeated(object table) =>
        from member in table.GetType().GenericTypeArguments[1].GetProperties()
        where member.DeclaringType.Marks(member.Name).Contains(typeof(UniqueAttribute))
        where table.Items().Select(member.GetValue).OfType<object>().CountBy(held => held).Any(count => count.Value > 1)
        select $"{member.DeclaringType.Name}.{member.Name}";

    private static IEnumerable<string> BrokenKeys(List<object> tables) =>
        from row in tables.SelectMany(Reflect.Items)
        from member in row.GetType().GetProperties()
        from mark in row.GetType().Marks(member.Name)
        where mark.Is(typeof(ForeignKeyAttribute<>))
        let parents = tables.Single(table => table.GetType().GenericTypeArguments[1] == mark.GenericTypeArguments[0])
        where member.GetValue(row) is { } key && !parents.Items().Select(Reflect.Key).Contains(key)
        select $"{row.GetType().Name}.{member.Name}";
}
