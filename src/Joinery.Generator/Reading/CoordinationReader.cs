using Joinery.Generator.Model;
using Joinery.Generator.Rules;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator.Reading;

/// <summary>Finds the locks and escrow of a record at any depth. It is safe to use on faulty and cyclic records.</summary>
internal static class CoordinationReader
{
    public static CoordinationModel Read(INamedTypeSymbol record)
    {
        var paths = Paths(record, []).ToList();
        var hasLockAttribute = record.GetMembers().SelectMany(static member => member.GetAttributes()).Any(static attribute => attribute.LockKind() is not null);
        var escrows = paths.Where(IsEscrow).Select(Describe).OfType<EscrowPath>();
        return new(hasLockAttribute || paths.Exists(NeedsPlan), paths.Exists(TakesLock), new(escrows))
        {
            TakesLocks = hasLockAttribute || paths.Exists(TakesLock),
            Deletables = new(paths.Where(static path => TableReader.DeletesSafely(path.Last())).Select(Describe).OfType<EscrowPath>()
                .Select(static table => new DeletableTable(table.Members, table.StoredPath, table.KeyType!, table.IsPublic))),
        };
    }

    /// <summary>Whether the generated state of a record or row has a Describe method.</summary>
    public static bool HasPlan(INamedTypeSymbol record) => Paths(record, []).Any(NeedsPlan);

    private static bool NeedsPlan(StoredMember[] path) => IsEscrow(path) || TakesLock(path);

    private static bool IsEscrow(StoredMember[] path) => path.Last().AttributeOf(Policy.Escrow) is not null;

    private static bool TakesLock(StoredMember[] path)
    {
        var member = path.Last();
        if (member.Type.IsTable())
        {
            return member.Type.Argument(1).Role() == TypeRole.Row && UniqueRules.RowConflict(member.Type.Argument(1)) == Conflicts.Coordinated;
        }

        var locksRow = member.AttributeOf(Policy.ForeignKey)?.Conflict() == Conflicts.Coordinated
            || (member.AttributeOf(Policy.Escrow) is { } escrow && escrow.Named("Min") is not null && escrow.Named("Max") is not null);
        return member.Unique is not null
            || member.AttributeOf(Policy.Coordinated) is not null
            || (locksRow && path.Any(static step => step.Type.IsTable()));
    }

    private static EscrowPath? Describe(StoredMember[] path)
    {
        var table = Array.FindIndex(path, static step => step.Type.IsTable());
        var key = table < 0 ? null : path[table].Type.Argument(0);

        // The key of a private table may be of a private type, which no accessor could name.
        return key?.UnresolvedPart() is not null || path.Take(table + 1).Any(static step => !step.Symbol.IsReachable())
            ? null
            : new(
                new(path.Select(static step => step.Name)),
                string.Join(".", path.Select(StoredNames.Of)),
                key?.Code(),
                path.All(static step => step.Symbol.DeclaredAccessibility == Accessibility.Public));
    }

    /// <summary>For each replicated member at any depth, the members that lead to it.</summary>
    private static IEnumerable<StoredMember[]> Paths(INamedTypeSymbol record, StoredMember[] trail) =>
        from member in StoredMember.Of(record)
        where !member.IsLocal && !trail.Any(step => step.Symbol.Is(member.Symbol))
        let path = (StoredMember[])[.. trail, member]
        from found in (Holdings.RecordOrRow(member) is { } held ? Paths(held, path) : []).Prepend(path)
        select found;
}
