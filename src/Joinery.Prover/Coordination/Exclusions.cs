using Joinery.Prover.Model;
using Joinery.Prover.Policies;
using Joinery.Prover.Proofs;
using Joinery.Prover.Tables;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Coordination;

/// <summary>One reason that two calls exclude each other.</summary>
/// <param name="When">"always", or a clause that starts with "if".</param>
/// <param name="Lock">The lock's name, or null for one that a member's attribute implies.</param>
public sealed record Exclusion(string When, string? Lock);

/// <summary>Which ways to commit exclude which. The cells are by row, then by column.</summary>
public sealed record ExclusionTable(IReadOnlyList<string> Ways, IReadOnlyList<IReadOnlyList<IReadOnlyList<Exclusion>>> Cells);

/// <summary>Words a record's locks. An implied lock is listed for a pair of ways unless it is proved that they never meet on it.</summary>
internal sealed class Exclusions(RecordModel record, Reasoner reasoner)
{
    private readonly Family family = new(record, isRow: false);

    public ExclusionTable Table()
    {
        List<string> names = [.. record.Operations.Select(operation => operation.Name).DefaultIfEmpty("Update")];
        var (ways, scenarios) = (Enumerable.Range(0, names.Count).ToList(), new Scenarios(family));
        var implied = ways.Select(row => ways.Take(row + 1).Select(column =>
            Locks.AreImplied(family.Template) ? Implied(scenarios.Move("first", row), scenarios.Move("second", column)) : []).ToList()).ToList();
        return new(names, [.. ways.Select(row => ways.Select(IReadOnlyList<Exclusion> (column) =>
            [.. Declared(row, column), .. implied[Math.Max(row, column)][Math.Min(row, column)]]).ToList())]);
    }

    private static string Parameter(OperationModel operation, int? position) => operation.Parameters[position!.Value].Name;

    private static string Condition(OperationModel first, LockUse mine, OperationModel second, LockUse theirs)
    {
        string Range(OperationModel operation, LockUse use) => $"{Parameter(operation, use.From)}..{Parameter(operation, use.To)}";
        string Both(string left, string right, string same, string different) => left == right ? $"{left} {same}" : $"{left} {different} {right}";
        string?[] conditions =
        [
            mine.Per is null ? null : Both(Parameter(first, mine.Per), Parameter(second, theirs.Per), "is the same", "equals"),
            (mine.Kind, theirs.Kind) is (LockKind.Range, LockKind.Range) ? Both(Range(first, mine), Range(second, theirs), "overlaps", "overlaps") : null,
        ];
        return string.Join(" and ", conditions.OfType<string>()) is { Length: > 0 } all ? "if " + all : "always";
    }

    private static IEnumerable<(string When, Term Meet)> Meetings(Move first, Move second) =>
    [
        .. first.After.Leaves().Zip(second.After.Leaves(), (mine, theirs) => mine is TableState table
            ? ($"if they meet on {Locked(table.Rules)}", Locks.OnRows(table, first, (TableState)theirs, second))
            : ($"if both change {mine.Policy.Member}", Locks.BothWrite(mine, first, theirs, second))),
        .. first.After.TableGroups().Zip(second.After.TableGroups(), (mine, theirs) =>
            ("if one deletes a parent that the other's row names", Locks.OnParents(mine, theirs) | Locks.OnParents(theirs, mine))),
    ];

    private static string Locked(TablePolicy table) => string.Join(" or on ", table.Row.Template.Leaves()
        .Where(leaf => leaf.Policy is LwwPolicy { IsUnique: true } or LwwPolicy { IsCoordinated: true }).Select(leaf => leaf.Policy.Member).Prepend($"a row of {table.Row.Record.Name}"));

    private IEnumerable<Exclusion> Declared(int row, int column) => record.Operations.Count == 0 ? [] : (
        from mine in record.Operations[row].Locks
        from theirs in record.Operations[column].Locks
        where mine.Name == theirs.Name && (mine.Kind != LockKind.Shared || theirs.Kind != LockKind.Shared || mine.Mode != theirs.Mode)
        select new Exclusion(Condition(record.Operations[row], mine, record.Operations[column], theirs), mine.Name)).Distinct();

    private List<Exclusion> Implied(Move first, Move second)
    {
        List<Term> made = [.. new[] { first, second }.SelectMany(move => Scenarios.Made(move).Append(Family.IsWellFormed(move.Before)))];
        return [.. Meetings(first, second).Where(meeting => !reasoner.Proves(family.Theory, made, !meeting.Meet, Effort.Quick)).Select(meeting => new Exclusion(meeting.When, null)).Distinct()];
    }
}
