namespace Joinery.Analyzer.Tests.Translation;

/// <summary>One snippet on each line: see <see cref="SnippetSuite"/>.</summary>
internal static class CollectionSnippets
{
    public const string Sets = """
        (xs.Add(a), xs.Remove(a), xs.Union(ys), xs.Intersect(ys), xs.Except(ys), xs.SymmetricExcept(ys), xs.Clear())
        (xs.IsSubsetOf(ys), xs.IsSupersetOf(ys), xs.IsProperSubsetOf(ys), xs.IsProperSupersetOf(ys), xs.Overlaps(ys), xs.SetEquals(ys), xs.Contains(a), xs.Count, xs.IsEmpty)
        (tags.Add(s).Count, tags.Contains(t), gaps.Add(n), gaps.Contains(null), gaps.Remove(a), points.Contains(point), points.Add(new(a, b)), prices.Contains(d))
        { ImmutableHashSet<int> x = [a, .. xs, 1, .. array], y = []; return (x, y, p ? x : ImmutableHashSet<int>.Empty); }
        (ImmutableHashSet.Create(a), ImmutableHashSet.Create(a, b, c), ImmutableHashSet.Create<string>(), array.ToImmutableHashSet(), xs.Union([a, b]), xs.Except(array), xs.IsSubsetOf(rows.Keys))
        xs.Select(x => x / a).ToImmutableHashSet()
        new Bag(xs.Where(x => x > 0).ToImmutableHashSet())
        { IReadOnlySet<int> x = xs; IReadOnlyCollection<int> y = p ? xs : array; return (x.Contains(a), y.Count); }
        nobody is null ? Help.One(person).Count : Help.One(person).Add(nobody).Count
        """;

    public const string Dictionaries = """
        (map.ContainsKey(s), map.GetValueOrDefault(s), map.GetValueOrDefault(s, a), map.Count, map.IsEmpty)
        map[s]
        (map.TryGetValue(s, out var x), x)
        (homes.TryGetValue(a, out var x) && x.Floor > 0, homes.GetValueOrDefault(a)?.City)
        (map.SetItem(s, a), map.Remove(s), map.Clear(), ImmutableDictionary<string, int>.Empty.SetItem("a", 1))
        map.Add(s, a)
        (map.Keys.Contains(s), map.Values.Any(x => x > a), map.All(x => x.Value >= more.GetValueOrDefault(x.Key)), map.Count(x => x is ("a", > 0)))
        map.MergeByKey(more, Math.Max)
        map.MergeByKey(more, (x, y) => x / y)
        """;

    public const string Lists = """
        (array.Length, array.IsEmpty, array.IsDefaultOrEmpty, array.Contains(a), people.Count, people.Contains(person), people.Any(x => x.IsAdult()), array.All(x => x > 0))
        array[a]
        people[a].Age
        (new[] { 1, 2, b }.Contains(a), ImmutableArray.Create(a, b), ImmutableList<int>.Empty)
        default(ImmutableArray<int>).Length + a
        """;

    public const string Tables = """
        (rows.ContainsKey(a), rows.Count, rows.IsEmpty, rows.Keys.Contains(a), rows.TryGetValue(a, out var x) ? x.Score : -1, rows.Delete(a), rows == rest, rows.Equals(rows.Delete(b)))
        rows[a]
        rows.Insert(new(a, s, b))
        rows.Update(a, x => x with { Score = x.Score / b })
        rows.Update(a, x => x with { Id = b })
        Table<int, Row>.Empty.Insert(new(1, s, b)).Insert(new(a, t, c)).Delete(b)
        (links.ContainsKey((a, p)), links.Delete((a, p)), links.All(x => rows.ContainsKey(x.From) && rows[x.From].Score > 0))
        links.Insert(new(a, p, q))
        rows.All(x => rows.All(y => x.Id == y.Id || x.Name != y.Name))
        { Siblings<int> x = a; return (x, siblings.Count, siblings.All(y => y > 0), siblings.Contains(a), siblings == x, new Siblings<int>(b)); }
        (recent.Count, recent.Any(x => x == a), recent.Count(x => x > 0))
        """;

    public const string Queries = """
        (xs.All(x => x > a), xs.Any(), xs.Any(Help.IsEven), xs.All(ys.Contains), xs.Count(x => x < a), xs.LongCount(), xs.Where(x => x != a).Select(x => x + 1).Contains(b))
        (array.Distinct().Count(), rows.Select(x => x.Name).Distinct().Count(), xs.Select(x => (x % 2, p)).Distinct().Count())
        (from x in xs where x > a select x + 1).Count()
        (xs == null, null != map, rows == null, people is not null)
        xs.Sum(x => (long)x)
        xs.Any(x => { if (x < 0) return false; var y = x % 3; return y switch { 0 => ys.Contains(x), _ => y == a }; })
        xs.All(x => throw new ArgumentException())
        people.Select(x => x.Home).Where(x => x is not null).Select(x => x!.Floor).ToImmutableHashSet()
        people.Select(x => x.Home).ToImmutableHashSet().Count
        rows.Where(x => map.TryGetValue(x.Name ?? "", out var y) && y > 0).Select(x => new Point(x.Id, x.Score)).Count(x => x.Sum > 0)
        (p ? xs : ys.Add(a)).Except(q ? [] : [b]).Count
        (p ? rows : rest.Delete(a)).Sum(x => (long)x.Score)
        ? xs.Sum()
        ? gaps.Sum()
        (prices.Sum(), rows.Sum(x => x.Score * 0.5m), array.Sum(x => x & 3))
        (xs.Max(), xs.Min(x => -x))
        (days.Max(), prices.Min())
        (gaps.Max(), gaps.Min(), rows.Max(x => (int?)x.Score), people.Min(x => x.Home?.Floor))
        ? xs.Any(x => 6 / x > 2)
        ? xs.All(x => 6 / x > 2)
        ? xs.Where(x => 6 / x > 2).Any()
        ? array.Select(x => 6 / x).Any()
        ? array.Select(x => 6 / x).Contains(3)
        xs.Count(x => 6 / x > 2)
        array.Select(x => 6 / x).Count()
        xs.Where(x => x != 0).All(x => 6 / x > 2)
        { var query = xs.Select(x => 6 / x); return p ? query.Max() : 0; }
        { var query = p ? xs.Where(x => 6 / x > 1) : ys; return query.Count(); }
        xs.All(x => ys.Count(y => y > x) <= 1)
        """;
}
