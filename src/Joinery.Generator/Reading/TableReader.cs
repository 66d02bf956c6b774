using Joinery.Generator.Importing;
using Joinery.Generator.Model;
using Joinery.Generator.Rules;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Joinery.Generator.Reading;

/// <summary>Reads the tables of a record and the foreign keys between them.</summary>
internal static class TableReader
{
    public static TableStateModel? Read(Findings findings, StoredMember member)
    {
        var (key, row) = (member.Type.Argument(0), member.Type.Argument(1));
        if (findings.Owner.Role() == TypeRole.Row)
        {
            findings.Report(Mistakes.MisplacedTable, member.TypePlace, member.Name, "a row");
            return null;
        }

        if (RowKey(findings, row, member.Name, member.TypePlace) is not { } rowKey)
        {
            return null;
        }

        if (key.IsNullable() || !IsSameType(findings, key, rowKey))
        {
            findings.Report(Mistakes.TableKeyType, member.TypePlace, member.Name, row.Name, rowKey.Display());
            return null;
        }

        var first = TableOf(findings.Owner, row.NonNullable().Code())!;
        if (!first.Symbol.Is(member.Symbol))
        {
            findings.Report(Mistakes.TwoTables, member.Place, first.Name, member.Name, row.Name);
            return null;
        }

        var rowType = (INamedTypeSymbol)row.OriginalDefinition;
        findings.Held.Add(rowType);
        var conflict = UniqueRules.RowConflict(row) ?? "";
        if (conflict == Conflicts.Coordinated && DeletesSafely(member))
        {
            findings.Report(Mistakes.SafeDeleteNeedsLock, member.Place, row.Name, "the row is Coordinated, as is any row with a [Unique] member in or above it");
        }

        var hasPlan = conflict == Conflicts.Coordinated || CoordinationReader.HasPlan(rowType);
        return new(new([member.Name]), key.Code(), row.Code(), conflict, Holdings.FirstLocal(rowType) is not null, hasPlan);
    }

    public static EquatableArray<LinkModel> ReadLinks(Findings findings, IEnumerable<TableStateModel> tables)
    {
        var links = new List<LinkModel>();
        foreach (var table in tables)
        {
            var member = TableOf(findings.Owner, table.RowType)!;
            var rowType = (INamedTypeSymbol)member.Type.Argument(1).OriginalDefinition;
            if (TypeReader.Read(new(rowType, findings.Compilation, findings.Token)) is not RecordModel row)
            {
                continue;
            }

            foreach (var state in row.States.OfType<PolicyStateModel>().Where(static state => state.ForeignKey is not null))
            {
                var (key, name) = (state.ForeignKey!, state.Members[0]);
                if (state.Visibility != Visibility.Public && Library.Declaring(rowType) is { } library && !findings.SeesInternalsOf(rowType))
                {
                    findings.Report(Mistakes.BadExport, member.TypePlace, rowType.Name, library.Assembly.Name, $"keeps the foreign key '{name}' to itself (make it public)");
                }
                else if (TableOf(findings.Owner, key.ParentType) is { } parent)
                {
                    if (key.Conflict == Conflicts.Coordinated && DeletesSafely(parent) && UniqueRules.RowConflict(parent.Type.Argument(1)) != Conflicts.Coordinated)
                    {
                        findings.Report(Mistakes.SafeDeleteNeedsLock, parent.Place, key.ParentName, $"the foreign key '{rowType.Name}.{name}' is Coordinated");
                    }

                    var isNullable = state.Value is WrapperShape { Kind: WrapperKind.Nullable };
                    links.Add(new(member.Name, parent.Name, rowType.Name, name, state.Field, isNullable, state.Policy == Policy.MultiValue, key));
                }
                else
                {
                    findings.Report(Mistakes.MissingParentTable, member.Place, $"{rowType.Name}.{name}", key.ParentName, findings.Owner.Name, member.Name);
                }
            }
        }

        return new(links);
    }

    /// <summary>Whether the member is a table of rows that are marked SafeDelete.</summary>
    public static bool DeletesSafely(StoredMember member) =>
        member.Type.IsTable() && member.Type.Argument(1).Markers().Any(static marker => marker.Named("SafeDelete") is true);

    /// <summary>The key type of what a table or a foreign key names as its row, or null if that is no usable row.</summary>
    public static ITypeSymbol? RowKey(Findings findings, ITypeSymbol row, string member, Location place)
    {
        if (!findings.Resolves(row))
        {
            return null;
        }

        row = findings.Compilation.Import(row);
        findings.Sources.Add(row);
        if (PlacementRules.LacksMarker(row, findings.Compilation) || row.Markers().Skip(1).Any())
        {
            findings.GiveUp();
            return null;
        }

        var objection = row.IsNullable() ? "is nullable"
            : row.Role() != TypeRole.Row ? "is not marked [ReplicatedRow]"
            : null;
        if (objection is not null)
        {
            findings.Report(Mistakes.NotARow, place, member, row.Display(), objection);
            return null;
        }

        // A row whose key is missing or nullable has its own diagnostic.
        var rowType = (INamedTypeSymbol)row;
        if (!ImportRules.CheckExported(findings, rowType, place)
            || Holdings.KeyType(rowType, findings.Compilation) is not { } key
            || !findings.Resolves(key)
            || Holdings.KeyParts(rowType).Any(static part => part.IsNullable()))
        {
            findings.GiveUp();
            return null;
        }

        return key;
    }

    /// <summary>Compares types as the runtime does: the names of tuple elements do not count.</summary>
    public static bool IsSameType(Findings findings, ITypeSymbol first, ITypeSymbol second) =>
        findings.Compilation.ClassifyConversion(first, second).IsIdentity;

    private static StoredMember? TableOf(INamedTypeSymbol record, string rowType) => StoredMember.Of(record)
        .FirstOrDefault(member => !member.IsLocal && member.Type.IsTable() && member.Type.Argument(1).NonNullable().Code() == rowType);
}
