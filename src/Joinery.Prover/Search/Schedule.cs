namespace Joinery.Prover.Search;

/// <summary>Who had seen what: for each commit in clock order, the earlier ones in its past.</summary>
internal sealed record Schedule(IReadOnlyList<int[]> Pasts)
{
    public static Schedule Concurrent(int commits) => new([.. Enumerable.Range(0, commits).Select(_ => Array.Empty<int>())]);

    /// <summary>
    /// Every schedule of this length, simplest first, that a shortest run can have. If one commit has seen all the
    /// others, it checked the result itself; if all have seen one, that could have been the initial value.
    /// </summary>
    public static IEnumerable<Schedule> OfLength(int commits) => Enumerable.Range(0, commits)
        .Aggregate((IEnumerable<Schedule>)[Concurrent(0)], (schedules, _) => schedules.SelectMany(schedule => schedule.Extensions()))
        .Where(schedule => commits < 2 || (schedule.Pasts[commits - 1].Length < commits - 1 && !schedule.Pasts.Skip(1).All(past => past.Contains(0))))
        .OrderBy(schedule => schedule.Pasts.Sum(past => past.Length));

    /// <summary>Those of the commits that no other of them has seen.</summary>
    public IEnumerable<int> Latest(IReadOnlyCollection<int> commits) => commits.Where(commit => !commits.Any(other => Pasts[other].Contains(commit)));

    /// <summary>Each set of two or more commits of which none has seen another.</summary>
    public IEnumerable<List<int>> ConcurrentSets() => Enumerable.Range(0, 1 << Pasts.Count)
        .Select(bits => Enumerable.Range(0, Pasts.Count).Where(commit => (bits & (1 << commit)) != 0).ToList())
        .Where(commits => commits.Count > 1 && Latest(commits).Count() == commits.Count);

    private IEnumerable<Schedule> Extensions() => Enumerable.Range(0, 1 << Pasts.Count)
        .Select(bits => Enumerable.Range(0, Pasts.Count).Where(commit => (bits & (1 << commit)) != 0).ToArray())
        .Where(past => past.All(commit => Pasts[commit].All(past.Contains)))
        .Select(past => new Schedule([.. Pasts, past]));
}
