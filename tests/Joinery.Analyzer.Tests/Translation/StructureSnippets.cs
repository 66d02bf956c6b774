namespace Joinery.Analyzer.Tests.Translation;

/// <summary>One snippet on each line: see <see cref="SnippetSuite"/>.</summary>
internal static class StructureSnippets
{
    public const string Statements = """
        { if (a > b) return a; else if (a == 0) throw new ArgumentException(); var x = b - a; if (x > 3) { x /= c; } return x; }
        { int x; if (p) x = 1; else if (q) return -1; else x = a; return x + 1; }
        { switch (a) { default: b++; break; case 0: case 1: if (p) break; b = 7; if (q) return -1; break; case > 100 when p: return 0; } return b; }
        { switch (s) { case null: return 0; case "a": switch (a) { case 1: break; default: return 1; } return 2; } return 3; }
        { switch (n) { case null: return 0; case 1: return 5; case var x: return x.Value; } }
        { switch (by) { case 1: return 0; case 255: return 1; } return 2; }
        { if (p) { if (q) return 1; a++; } else { switch (b) { case 0: return 2; case 1: throw new ArgumentException(); } a--; } return a; }
        { var x = 0; switch (a) { case 1 when (x = b) > 0: break; case 2 when b / c > 0: x = 9; break; } return x; }
        { switch (a, p) { case (0, true): case (1, _) when q: return 1; case var (x, _) when x > 5: return x; default: return -1; } }
        { if (!(n is { } x) || x < 0) return -1; if (p) { x = 2; } return x; }
        { const int Step = 2; var x = 0; _ = p && (x = Step) > 1; return x; }
        { ArgumentOutOfRangeException.ThrowIfNegativeOrZero(a); ArgumentOutOfRangeException.ThrowIfGreaterThan(a, b); return a; }
        { ArgumentOutOfRangeException.ThrowIfNegative(a); ArgumentOutOfRangeException.ThrowIfZero(d); ArgumentOutOfRangeException.ThrowIfEqual(a, b); return a; }
        { ArgumentOutOfRangeException.ThrowIfLessThan(day, other); ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(a, b); return a; }
        { ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(a, b); ArgumentOutOfRangeException.ThrowIfNotEqual(p, q); return a; }
        { ArgumentNullException.ThrowIfNull(nobody); ArgumentException.ThrowIfNullOrEmpty(s); ArgumentException.ThrowIfNullOrWhiteSpace(t); return nobody.Age; }
        { ArgumentNullException.ThrowIfNull(n); return 1; }
        """;

    public const string Patterns = """
        (a is > 0 and <= 100 or -1, a is not 0, n is null, n is > 1, n is not (1 or 2), n is int, l is 1, by is < 128, d is > 1.5m or 0, ch is >= 'a' and <= 'z', tint is Color.Red, np is true)
        n is { } x && x > a
        n is int x and > 0 ? x : a
        { if (nobody is not { Home: { } home } x) return 0; return home.Floor + x.Age; }
        (person is { Home.Floor: > 0, Age: var x } && x > 1, person is (_, > 1, null), person.Home is null or { Spot: (1, _) }, maybe is { Sum: 2 }, nobody is Person)
        (a, s) switch { (0, _) => 0, (_, null) => 1, ( > 0, "a") when p => 2, var (x, _) when x < 0 => x, _ => 4 }
        a switch { < 0 => null, 0 => (int?)1, 1 => throw new ArgumentException(), 2 => b }
        { long x = p switch { true => a, false => u }; int? y = q ? 1 : null; return (x, y); }
        new Period(1, 2) is (1, var x) ? x : a
        (array is [], array is [1, ..], array is [.., > 0], array is [var x, _] && x > 0, xs is { Count: > 1 })
        """;

    public const string Records = """
        person with { Age = a, Home = new(s, b, null) }
        nobody! with { Level = 1 }
        new Person(Age: a++, Name: s, Home: null) { Level = a }
        (person == friend, person != nobody, nobody == null, person.Equals(friend), person == person with { Level = 5 }, point == spot, maybe == point, point.Equals(spot), Equals(person, nobody))
        (measured == sized, measured with { Count = 1 })
        (point + spot, -point, point < spot, maybe + point, -maybe, maybe > point, (long)point, (long?)maybe, (Point)by, (Point?)n, Point.Origin, default(Point), new Point())
        { point += a; point++; maybe++; return (point, maybe); }
        { Address? x = p ? new("a", a, null) : null; x ??= person.Home; return x?.Floor; }
        { var x = (A: a, B: s); (int C, string D) y = x; return (y == x, Help.Larger((a, b), (c, b)), Help.One(x).Contains(y)); }
        point.Slope
        (pair == (l, s), (a, b) == (n, null), (point, color) != (maybe, tint), (pair, a) == (twin, b))
        { (int, int)? x = p ? (a, b) : null; (long, long)? y = x; return (x == (1, 2), x?.Item1, y, x is (0, _), x ?? (3, 4)); }
        { var (x, y) = p ? (a, s) : pair; (x, var z) = (x + 1, x); return (x, y, z); }
        { var (x, y) = (person with { Age = a }, new Person(s, b, new(t, c, (Point)by))); return x.Age > y.Age ? x : y; }
        (default(Point?) ?? point, default((int, string?)), new Point { X = a }, new Point(a, b) { Y = c }, default(Box<int>)?.Item)
        (new Tally(a).Next(), new Tally(), default(Tally), new Tally(p), new Tally { Count = b })
        (new Money(a) == new Money(-a), new Money(a) != (p ? new Money(b) : null), (Money?)null == null)
        new Period(a, b)
        new Period(a) with { Width = b }
        (new Dog(a, s), new Dog(a, s).Feet)
        new Stamped { Id = g }.Id
        new Box<int?>(n).Or(new(a), p).Item
        new Cached(a, null).Number
        (pair == twin, pair != (1, "a"), pair == (a, null), (n, l) == (a, k), pair.Equals(twin), pair.X, pair.Item2, pair with { X = 1 })
        { (long, string?) x = pair; (int?, decimal) y = (a, b); return (x, y); }
        { (a, b) = (b, a); var (x, (y, _)) = (c, pair); (long z, var w) = point; return (a, b, x, y, z, w); }
        { var (x, _, y) = nobody!; var (from, to) = new Period(0, 9); return (x, y, from + to); }
        { var x = pair; x.X += 2; (int, int) y; y.Item1 = 1; y.Item2 = a; return (x, pair, y); }
        (1, 2, 3, 4, 5, 6, 7, a, b).Item9
        """;

    public const string Helpers = """
        (a.IsEven(), Help.Larger(a, b), Help.Larger(day, other), Help.Larger(person, friend), Help.OrDefault(p, s), Help.OrDefault(p, a), Help.OrDefault(p, person), Help.One(point))
        (Help.Limit, Help.Twice, Help.Later, Help.Small.Contains(a), Help.Scaled(a), Help.Scaled(a, 2, b, c), a.Squared, a.Plus(b))
        (Generic.Halve(a), Generic.AsInt(a), Generic.IsNull(array), Generic.IsNull(nobody), xs.HasSome, xs is { HasSome: true })
        { decimal x = a; x += new Meter(); a += new Meter(); return (x, a); }
        Help.Apply(a, x => Help.Apply(x, y => y + b))
        Help.TryHalve(a, out var x) ? x : -x - 1
        { var x = 1; int Add(int y) => x + y; var first = Add(a); x = 2; return (first, Add(a), Help.Apply(b, Add)); }
        { Func<int, int> change = p ? x => x / a : Math.Abs; return change(b); }
        { static T Second<T>(T x, T y) => y; return Second(s, t); }
        { var x = a; x = xs.Count(y => y > x); x++; return x; }
        """;
}
