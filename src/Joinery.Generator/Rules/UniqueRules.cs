using Joinery.Generator.Importing;
using Joinery.Generator.Model;
using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator.Rules;

/// <summary>Where [Unique] may stand, and what it asks of deletes: a revived row could bring back a value that was given away.</summary>
internal static class UniqueRules
{
    /// <summary>Marks the state of a [Unique] member, or reports why the member cannot be one.</summary>
    public static StateModel? Apply(Findings findings, StoredMember member, StateModel state)
    {
        var policy = state as PolicyStateModel;
        var objection = findings.Owner.Role() != TypeRole.Row ? $"'{findings.Owner.Name}' is not a [ReplicatedRow]"
            : policy?.Policy == Policy.Key ? "it is part of the key, and rows with one key are one row"
            : policy is null || (policy.Policy != Policy.Lww && policy.Policy != Policy.Coordinated) ? "it must be [Lww] or [Coordinated], so that a merge never makes up a value"
            : policy.Group is not null ? "a write to another member of its Group would write it again without its lock"
            : policy.Value.HasCollection ? "Equals compares the collection in it by reference"
            : null;
        if (objection is null)
        {
            // Nulls do not count as duplicates, so one that the type does not allow would slip past the rule.
            var value = policy!.Value is ScalarShape { Kind: ScalarKind.String } text && !text.Type.EndsWith("?", StringComparison.Ordinal) ? text with { Kind = ScalarKind.KeyString } : policy.Value;
            return policy with { IsUnique = true, Value = value };
        }

        findings.Report(Mistakes.BadUnique, member.Unique!.Place(), member.Name, objection);
        return null;
    }

    /// <summary>The conflict policy of a row's table, or null if the declared value is none.</summary>
    public static string? RowConflict(ITypeSymbol row) => row.Markers().First() is var marker && !marker.StatesConflict() && KeptUnique(row) is not null
        ? Conflicts.Coordinated
        : marker.Conflict();

    public static void CheckRow(Findings findings)
    {
        var row = findings.Owner;
        if (RowConflict(row) is not (null or Conflicts.Coordinated) and var conflict && KeptUnique(row) is { } unique)
        {
            findings.Report(Mistakes.UniqueNeedsCoordination, row.Markers().First().Place(), row.Name, conflict, unique);
        }
    }

    /// <summary>The conflict policy of a foreign key that is declared as, or defaults to, <paramref name="declared"/>.</summary>
    public static string KeyConflict(Findings findings, StoredMember member, AttributeData key, string declared)
    {
        var parent = Parent(member, key);
        if ((declared == Conflicts.DeleteWins ? UniqueIn(parent) : KeptUnique(parent)) is { } kept)
        {
            if (key.StatesConflict() && declared != Conflicts.Coordinated)
            {
                findings.Report(Mistakes.UniqueNeedsCoordination, key.Place(), member.Name, declared, kept);
            }

            return Conflicts.Coordinated;
        }

        // A delete-wins key hides a row with no lock, and a concurrent move to another parent shows it again.
        if (UniqueIn(findings.Owner) is { } own && (declared == Conflicts.DeleteWins ? member.Name : DeleteWinsAbove(parent)) is { } hiding)
        {
            findings.Report(Mistakes.UniqueNeedsCoordination, key.Place(), hiding, Conflicts.DeleteWins, own);
        }

        return declared;
    }

    /// <summary>
    /// A [Unique] member of the row, or of an ancestor that it would keep if it outlived a delete.
    /// A delete-wins key keeps nothing, as the child goes with its parent.
    /// </summary>
    private static string? KeptUnique(ITypeSymbol row) => Holdings
        .Reach((INamedTypeSymbol)row, static child => Keys(child).Where(static key => !IsDeleteWins(key)).Select(static key => key.Parent))
        .Select(UniqueIn)
        .FirstOrDefault(static unique => unique is not null);

    // An ancestor with a [Unique] member, and a key that leads to one, have diagnostics of their own.
    private static string? DeleteWinsAbove(INamedTypeSymbol row) => Holdings
        .Reach(row, static child => Keys(child).Select(static key => key.Parent).Where(static parent => UniqueIn(parent) is null))
        .SelectMany(Keys)
        .Where(static key => IsDeleteWins(key) && UniqueIn(key.Parent) is null)
        .Select(static key => key.Name)
        .FirstOrDefault();

    private static IEnumerable<(string Name, AttributeData Attribute, INamedTypeSymbol Parent)> Keys(INamedTypeSymbol row) =>
        from member in StoredMember.Of(row)
        let key = member.AttributeOf(Policy.ForeignKey)
        where key?.AttributeClass!.TypeArguments.FirstOrDefault()?.Role() == TypeRole.Row
        select ($"{row.Name}.{member.Name}", key, Parent(member, key));

    private static bool IsDeleteWins((string Name, AttributeData Attribute, INamedTypeSymbol Parent) key) => key.Attribute.Conflict() == Conflicts.DeleteWins;

    private static INamedTypeSymbol Parent(StoredMember member, AttributeData key) => member.Symbol.Import((INamedTypeSymbol)key.AttributeClass!.TypeArguments[0].OriginalDefinition);

    private static string? UniqueIn(INamedTypeSymbol row) =>
        StoredMember.Of(row).FirstOrDefault(static member => member.Unique is not null) is { } member ? $"{row.Name}.{member.Name}" : null;
}
