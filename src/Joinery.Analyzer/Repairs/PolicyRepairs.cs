using System.Globalization;
using Joinery.Analyzer.Models;
using Joinery.Analyzer.Translation;
using Joinery.Generator.Repairs;
using Joinery.Prover.Model;
using Joinery.Prover.Repairs;
using Joinery.Prover.Search;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Repairs;

/// <summary>Changes of the members that a rule reads which might keep it, by kind. None is proved here.</summary>
internal sealed class PolicyRepairs
{
    private readonly string ruleName;
    private readonly RuleReading reading;
    private readonly List<Member> all;
    private readonly List<Member> read;

    public PolicyRepairs(Variant variant, Rule rule)
    {
        (ruleName, reading, all) = (rule.Name.Split('.').Last(), new(variant.Model, rule), [.. Member.Of(variant.Type)]);
        read = all.FindAll(member => reading.Paths.Any(path => path == member.Path || path.StartsWith(member.Path + ".", StringComparison.Ordinal)));
    }

    private IEnumerable<Member> Tables => read.Where(member => member.Row is not null);

    /// <summary>Registers that are written as one.</summary>
    public IEnumerable<Repair> Groups() =>
        from members in read.Where(IsRegister).GroupBy(member => member.Holder, (_, same) => same.SelectMany(WithGroup).Distinct().ToList())
        let groups = members.Select(member => member.Group).Distinct().ToList()
        where members.Count > 1 && groups is not [not null]
        let name = groups.OfType<string>().FirstOrDefault() ?? ruleName
        select Put(AttributeText.Of(members.TrueForAll(member => member.Policy == "Fww") ? "Fww" : "Lww", GroupArgument(name)), members);

    /// <summary>Other winners of concurrent writes. A counter or set never becomes a register, which would lose concurrent changes.</summary>
    public IEnumerable<Repair> Winners() => Changes(Rivals).Concat(
        from table in Tables
        from conflict in (string[])["DeleteWins", "UpdateWins"]
        where ConflictOf(table.Row!) is var now && now != conflict && now != "Coordinated"
        select PutOnRow(table.Row!, conflict));

    public IEnumerable<Repair> ForeignKeys() =>
        from conflict in (string?[])[null, "DeleteWins"]
        from child in all
        let isKey = child.Policy == "PrimaryKey"
        where child.Holder?.Row is not null && (isKey ? read.Contains(child.Holder) : child is { Policy: "Lww", Group: null } && read.Contains(child))
        from parent in Tables
        where parent.Holder == child.Holder!.Holder && !(isKey && parent == child.Holder) && ((INamedTypeSymbol)parent.Type).TypeArguments[0].Is(child.Type.WithoutNullable())
        select Put(AttributeText.ForeignKey(parent.Row!, conflict), [child], keeps: isKey);

    public IEnumerable<Repair> Escrows() =>
        from member in read
        where member.Policy == "Additive" && member.Type.SpecialType is SpecialType.System_Int32 or SpecialType.System_Int64
        let bounds = reading.BoundsOf(member.Path)
        where bounds != default
        select Put(
            AttributeText.Of("Escrow", AttributeText.Named("Min", bounds.Min?.ToString(CultureInfo.InvariantCulture)), AttributeText.Named("Max", bounds.Max?.ToString(CultureInfo.InvariantCulture))),
            [member]);

    /// <summary>Members that can then move one way only.</summary>
    public IEnumerable<Repair> OneWay() =>
        Changes(member => IsSet(member) ? ["GrowOnly"] : member.Group is null && IsRegister(member) && !IsFlag(member) ? ["MaxWins", "MinWins"] : []);

    /// <summary>Locks that a write takes without an operation naming them.</summary>
    public IEnumerable<Repair> ImpliedLocks() =>
    [
        .. read.Where(member => member is { Holder.Row: not null, Policy: "Lww" or "Coordinated", Group: null, IsUnique: false }).Select(member => Put(AttributeText.Of("Unique"), [member], keeps: true)),
        .. Changes(member => member.Group is null && (IsRegister(member) || IsSet(member) || member.Policy == "Additive") ? ["Coordinated"] : []),
        .. Tables.Where(table => ConflictOf(table.Row!) != "Coordinated").Select(table => PutOnRow(table.Row!, "Coordinated")),
    ];

    internal static Repair Put(string attribute, List<Member> members, bool keeps = false) => new(
        $"put {AttributeText.Short(attribute)} on {Wording.List(members.Select(member => member.Name))}{Consequence(attribute)}",
        [.. members.Select(member => keeps ? AttributeEdit.Beside(member.Symbol, member.Attribute!, attribute) : AttributeEdit.Replacing(member.Symbol, member.Attribute!, attribute))]);

    internal static Repair PutOnRow(INamedTypeSymbol row, string? conflict)
    {
        var attribute = AttributeText.Of("ReplicatedRow", AttributeText.Conflict(conflict));
        return new($"put {AttributeText.Short(attribute)} on {row.Name}", [AttributeEdit.Replacing(row, RowAttribute(row), attribute)]);
    }

    internal static string ConflictOf(INamedTypeSymbol row) => ConflictOf(RowAttribute(row));

    internal static string ConflictOf(AttributeData attribute) => attribute.ConstructorArguments is [{ Type: { } type } given, ..]
        ? type.GetMembers().OfType<IFieldSymbol>().First(field => Equals(field.ConstantValue, given.Value)).Name
        : "UpdateWins";

    private static AttributeData RowAttribute(INamedTypeSymbol row) => row.GetAttributes().First(attribute => attribute.AttributeClass?.FullName() == "Joinery.ReplicatedRowAttribute");

    private static string Consequence(string attribute) => AttributeText.Short(attribute) switch
    {
        "[MaxWins]" => ", which can then only rise",
        "[MinWins]" => ", which can then only fall",
        "[GrowOnly]" => ", which can then only grow",
        _ => string.Empty,
    };

    private static string? GroupArgument(string? name) => AttributeText.Named("Group", AttributeText.Quoted(name));

    private static bool IsFlag(Member member) => member.Type.SpecialType == SpecialType.System_Boolean;

    private static bool IsRegister(Member member) => member.Policy is "Lww" or "Fww" or "EnableWins" or "DisableWins";

    private static bool IsSet(Member member) => member.Policy is "AddWins" or "RemoveWins";

    private static string[] Rivals(Member member) => IsSet(member) ? ["AddWins", "RemoveWins"]
        : !IsRegister(member) ? []
        : IsFlag(member) && member.Group is null ? ["EnableWins", "DisableWins", "Lww", "Fww"]
        : ["Lww", "Fww"];

    private IEnumerable<Member> WithGroup(Member member) => member.Group is null ? [member] : all.Where(other => other.Holder == member.Holder && other.Group == member.Group);

    // One register at a time, and then all that can take the policy.
    private IEnumerable<Repair> Changes(Func<Member, string[]> policies)
    {
        var singles =
            (from member in read
             from policy in policies(member)
             where policy != member.Policy && WithGroup(member).First(read.Contains) == member
             select (Policy: policy, Repair: Put(AttributeText.Of(policy, GroupArgument(member.Group)), [.. WithGroup(member)]))).ToList();
        return singles.Select(single => single.Repair).Concat(
            singles.GroupBy(single => single.Policy, single => single.Repair).Where(same => same.Count() > 1).Select(same => same.Aggregate((first, next) => first.Then(next))));
    }
}
