using System.Globalization;
using Joinery.Prover.Model;

namespace Joinery.Prover.Repairs;

/// <summary>Turns conflicts into few lock attributes that exclude those calls and no others. Locks that are there are joined where they fit.</summary>
internal sealed class LockPlanner
{
    private const int MostNamedInMode = 3;

    private readonly IReadOnlyList<OperationModel> operations;
    private readonly List<PlacedLock> existing;
    private readonly List<PlacedLock> all;
    private readonly List<Conflict> allowed;

    private LockPlanner(RecordModel record, IReadOnlyList<Conflict> wanted)
    {
        (operations, existing) = (record.Operations, PlacedLock.Of(record));
        all = [.. existing];

        // A range lock cannot help excluding its own operation.
        var ranges = wanted.Where(conflict => conflict.First.IsRange).SelectMany(conflict => new[] { conflict.First, conflict.Second });
        allowed = [.. wanted, .. Conflict.Among(existing), .. ranges.Select(grip => new Conflict(grip, grip))];
    }

    /// <summary>The attributes to add.</summary>
    public static List<PlacedLock> Plan(RecordModel record, IReadOnlyList<Conflict> wanted, Func<Conflict, string> nameOf)
    {
        var planner = new LockPlanner(record, wanted);
        foreach (var conflict in wanted.OrderByDescending(conflict => conflict.IsWithItself).ThenByDescending(conflict => conflict.Cost))
        {
            planner.Add(conflict, nameOf(conflict));
        }

        return [.. planner.all.Skip(planner.existing.Count).GroupBy(placed => placed.Use.Name).SelectMany(planner.WithReadableModes).OrderBy(placed => placed.Way)];
    }

    private static string Unused(string wanted, IEnumerable<string?> taken) =>
        Enumerable.Range(1, int.MaxValue).Select(n => n == 1 ? wanted : wanted + n.ToString(CultureInfo.InvariantCulture)).First(name => !taken.Contains(name));

    private void Add(Conflict conflict, string wantedName)
    {
        if (Conflict.Among(all).Any(given => given.Covers(conflict)))
        {
            return;
        }

        var names = all.Where(placed => Fits(placed.Use.Name, conflict.First)).Select(placed => placed.Use.Name).Distinct();
        var additions =
            from name in names.Append(Unused(wantedName, all.Select(placed => placed.Use.Name)))
            let uses = all.FindAll(placed => placed.Use.Name == name)
            from first in Uses(name, conflict.First, uses)
            from second in Uses(name, conflict.Second, [.. uses, first])
            let added = new[] { first, second }.Distinct().Except(uses).ToList()
            let excluded = Conflict.Among([.. uses, .. added]).ToList()
            where excluded.Exists(given => given.Covers(conflict)) && excluded.TrueForAll(given => allowed.Exists(limit => limit.Covers(given)))
            orderby added.Count
            select added;
        all.AddRange(additions.First());
    }

    private bool Fits(string name, Grip grip) => all.Where(placed => placed.Use.Name == name).All(placed =>
        Conflict.AreAlike(operations, placed.Way, placed.Use.Per, grip.Way, grip.Per)
        && (!grip.IsRange || !placed.Grip.IsRange || Conflict.AreAlike(operations, placed.Way, placed.Use.From, grip.Way, grip.From)));

    private IEnumerable<PlacedLock> Uses(string name, Grip grip, List<PlacedLock> others)
    {
        var modes = others.Where(placed => placed.Use.Kind == LockKind.Shared).Select(placed => placed.Use.Mode).ToList();
        var shared = modes.Append(null).Append(Unused(operations[grip.Way].Name, modes)).Distinct().Select(mode => new LockUse(name, LockKind.Shared, mode, grip.Per));
        return (grip.IsRange ? [] : shared).Append(grip.AsUse(name)).Select(use => new PlacedLock(grip.Way, use));
    }

    // A new lock's modes are named after the operations that share them.
    private IEnumerable<PlacedLock> WithReadableModes(IGrouping<string, PlacedLock> added)
    {
        var groups = added.Where(placed => placed.Use.Kind == LockKind.Shared).ToLookup(placed => placed.Use.Mode, placed => operations[placed.Way].Name);
        string Label(string? mode) => groups[mode].Distinct().ToList() is var names && names.Count <= MostNamedInMode ? string.Join("Or", names) : names[0] + "AndOthers";
        var canRename = groups.Count > 1 && !existing.Exists(placed => placed.Use.Name == added.Key) && groups.Select(group => Label(group.Key)).Distinct().Count() == groups.Count;
        return added.Select(placed => canRename && placed.Use.Kind == LockKind.Shared ? placed with { Use = placed.Use with { Mode = Label(placed.Use.Mode) } } : placed);
    }
}
