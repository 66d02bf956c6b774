using Joinery.Prover.Model;

namespace Joinery.Prover.Repairs;

/// <summary>One lock attribute in place of another, or none.</summary>
public sealed record LockChange(PlacedLock Old, LockUse? New);

/// <summary>Changes that would make a record's locks exclude fewer calls. Nothing here says that one is safe.</summary>
public static class LockWeakening
{
    private const int MostChoices = 6;

    /// <summary>For each lock or use of one, its possible changes, the weakest first.</summary>
    public static IEnumerable<IEnumerable<IReadOnlyList<LockChange>>> Of(RecordModel record) =>
        from uses in PlacedLock.Of(record).GroupBy(placed => placed.Use.Name, (_, same) => same.ToList())
        from choices in uses.Select(placed => OfUse(record, placed, uses)).Append(PerArgument(record, uses))
        select choices;

    /// <summary>The positions of the operations that take a lock.</summary>
    public static IReadOnlyList<int> Users(RecordModel record, string name) => [.. PlacedLock.Of(record).Where(placed => placed.Use.Name == name).Select(placed => placed.Way).Distinct()];

    /// <summary>The record after the changes.</summary>
    public static RecordModel Apply(RecordModel record, IReadOnlyList<LockChange> changes) => PlacedLock.Onto(record, After(PlacedLock.Of(record), changes));

    private static List<PlacedLock> After(List<PlacedLock> uses, IReadOnlyList<LockChange> changes) =>
        [.. uses.Except(changes.Select(change => change.Old)), .. changes.Where(change => change.New is not null).Select(change => change.Old with { Use = change.New! })];

    private static IEnumerable<IReadOnlyList<LockChange>> OfUse(RecordModel record, PlacedLock placed, List<PlacedLock> uses)
    {
        var (operation, use) = (record.Operations[placed.Way], placed.Use);
        yield return [new(placed, null)];

        var modes = uses.Where(other => other.Use.Kind == LockKind.Shared).Select(other => other.Use.Mode).DefaultIfEmpty().Append(operation.Name).Distinct();
        var shared = modes.Select(mode => new LockUse(use.Name, LockKind.Shared, mode, use.Per));
        var ranges = Conflict.Grips(operation, placed.Way).Where(grip => grip.IsRange && grip.Per == use.Per).Select(grip => grip.AsUse(use.Name));
        foreach (var weaker in use.Kind == LockKind.Exclusive ? shared.Concat(ranges).Take(MostChoices) : [])
        {
            IReadOnlyList<LockChange> change = [new(placed, weaker)];
            if (Conflict.Among(After(uses, change)).Any(conflict => conflict.First.Way == placed.Way || conflict.Second.Way == placed.Way))
            {
                yield return change;
            }
        }
    }

    // All uses of a lock have a Per, or none has. Parameters of one name are the likeliest to belong together.
    private static IEnumerable<IReadOnlyList<LockChange>> PerArgument(RecordModel record, List<PlacedLock> uses)
    {
        IEnumerable<int> Options(PlacedLock placed) => Conflict.Grips(record.Operations[placed.Way], placed.Way)
            .Where(grip => grip.Per is not null && (grip.From, grip.To) == (placed.Use.From, placed.Use.To)).Select(grip => grip.Per!.Value);
        string Name(PlacedLock placed, int per) => record.Operations[placed.Way].Parameters[per].Name;

        return uses[0].Use.Per is not null ? [] : Options(uses[0]).SelectMany(first => uses.Skip(1).Aggregate(
            (IEnumerable<IReadOnlyList<LockChange>>)[[new(uses[0], uses[0].Use with { Per = first })]],
            (partial, placed) =>
                from changes in partial
                from per in Options(placed).OrderBy(per => Name(placed, per) != Name(uses[0], first))
                where Conflict.AreAlike(record.Operations, uses[0].Way, first, placed.Way, per)
                select (IReadOnlyList<LockChange>)[.. changes, new(placed, placed.Use with { Per = per })]).Take(MostChoices));
    }
}
