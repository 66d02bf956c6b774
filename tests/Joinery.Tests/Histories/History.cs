using System.Collections.Immutable;

namespace Joinery.Tests;

internal enum Act
{
    Insert,
    Update,
    Delete,
    Keep,
    Touch,
}

/// <summary>A commit, with all that it had seen.</summary>
internal sealed class Step(int replica, ImmutableHashSet<Step> past)
{
    public ImmutableHashSet<Step> Past { get; } = past;

    public (int Time, int Replica) Stamp { get; } = (past.Select(step => step.Stamp.Time).DefaultIfEmpty().Max() + 1, replica);

    public List<Event> Events { get; } = [];
}

/// <summary>A write to the label (-1), an addition to the score (-2), or a write to the foreign key with that index.</summary>
internal sealed record MemberWrite(Step By, int Member, long? Value)
{
    public const int Label = -1;
    public const int Score = -2;
}

/// <summary>What a commit did to some inserts of a row. An insert or update carries every write that it had seen in the row.</summary>
internal sealed record Event(Step By, Act Act, RowId Row, Step[] Inserts, MemberWrite[] Writes, bool Dooms = true);

/// <summary>The specification of what a set of commits shows, computed from nothing but the commits.</summary>
internal sealed class History
{
    private readonly ILookup<RowId, Event> _events;

    public History(IEnumerable<Step> steps)
    {
        _events = steps.SelectMany(step => step.Events).ToLookup(e => e.Row);
        Rows = _events.ToDictionary(group => group.Key, group => Read(Writes(group.Key)));
        Doomed = Least((row, doomed) => CompanyRows.Parents(row, Rows[row]).Any(key => doomed.Contains(key.Parent) || (key.Rule.DeleteWins && MissedDelete(row, key.Rule, key.Parent))));
        Shown = Least((row, shown) => !Doomed.Contains(row) && (IsAlive(row) || shown.Any(child => Names(child, row)))).ToDictionary(row => row, row => Rows[row]);
    }

    /// <summary>Hidden ones too.</summary>
    public Dictionary<RowId, PlainRow> Rows { get; }

    public HashSet<RowId> Doomed { get; }

    public Dictionary<RowId, PlainRow> Shown { get; }

    public bool Names(RowId child, RowId parent) => CompanyRows.Parents(child, Rows[child]).Any(key => key.Parent == parent);

    public bool IsAlive(RowId row) => Inserts(row).Any(insert => IsAlive(row, insert));

    /// <summary>The inserts that no other has seen.</summary>
    public Step[] Inserts(RowId row) => [.. Unseen(_events[row].Where(e => e.Act == Act.Insert)).Select(e => e.By)];

    public Step[] Sources(RowId row) => IsAlive(row) ? [.. Inserts(row).Where(insert => IsAlive(row, insert))] : Inserts(row);

    public MemberWrite[] Writes(RowId row) => [.. Sources(row).SelectMany(insert => On(row, insert)).SelectMany(e => e.Writes).Distinct()];

    public HashSet<RowId> Least(Func<RowId, HashSet<RowId>, bool> belongs)
    {
        var set = new HashSet<RowId>();
        for (var size = -1; size != set.Count;)
        {
            size = set.Count;
            set.UnionWith([.. Rows.Keys.Where(row => !set.Contains(row) && belongs(row, set))]);
        }

        return set;
    }

    private static IEnumerable<Event> Unseen(IEnumerable<Event> events) => events.Where(e => !events.Any(later => later.By.Past.Contains(e.By)));

    private static MemberWrite? Latest(MemberWrite[] writes, int member) => writes.Where(write => write.Member == member).MaxBy(write => write.By.Stamp);

    private static PlainRow Read(MemberWrite[] writes) => new(
        (int)Latest(writes, MemberWrite.Label).Value,
        writes.Where(write => write.Member == MemberWrite.Score).Sum(write => write.Value.Value),
        (int?)Latest(writes, 0)?.Value,
        (int?)Latest(writes, 1)?.Value);

    private IEnumerable<Event> On(RowId row, Step insert) => _events[row].Where(e => e.Inserts.Contains(insert));

    private bool IsAlive(RowId row, Step insert)
    {
        var marks = Unseen([.. On(row, insert).Where(e => e.Act is Act.Update or Act.Delete or Act.Keep)]).Select(e => e.Act).ToList();
        return Unseen([.. On(row, insert).Where(e => e.Act is Act.Touch or Act.Delete)]).Any(e => e.Act == Act.Touch)
            || !marks.Contains(Act.Delete)
            || (CompanyRows.IsUpdateWins[row.Table] && marks.Contains(Act.Update));
    }

    private bool MissedDelete(RowId row, KeyRule rule, RowId parent)
    {
        var write = Latest(Writes(row), rule.Index).By;
        return _events[parent].Any(e => e is { Act: Act.Delete, Dooms: true } && e.By != write && !write.Past.Contains(e.By));
    }
}
