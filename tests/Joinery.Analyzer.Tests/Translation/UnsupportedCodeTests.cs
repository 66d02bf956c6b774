using Joinery.Analyzer.Translation;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Tests.Translation;

public class UnsupportedCodeTests
{
    [Theory]
    [InlineData("return day >= DateOnly.FromDateTime(DateTime.Now);", "DateTime.Now", "'DateTime.Now' depends on something outside the record")]
    [InlineData("return g == Guid.NewGuid();", "Guid.NewGuid()", "outside the record")]
    [InlineData("return a < Help.Counter;", "Help.Counter", "can change")]
    [InlineData("return Help.Mutable.Contains(a);", "Help.Mutable", "can change")]
    [InlineData("return a < Reset.Number;", "Reset.Number", "can change")]
    [InlineData("return a < Help.Early;", "Last", "before it is initialized")]
    [InlineData("return a < Pong.Number;", "Ping.Second", "before it is initialized")]
    [InlineData("return s.ToUpper().Length > 1;", "s.ToUpper()", "'string.ToUpper'")]
    [InlineData("return s + t == s;", "s + t", "operator on 'string'")]
    [InlineData("return $\"{a}\" == s;", "$\"{a}\"", "builds strings")]
    [InlineData("return s.CompareTo(t) > 0;", "s.CompareTo(t)", "culture")]
    [InlineData("return s.Equals(t, StringComparison.OrdinalIgnoreCase);", "s.Equals(t, StringComparison.OrdinalIgnoreCase)", "'string.Equals'")]
    [InlineData("return tags.Max() == s;", "tags.Max()", "over 'string'")]
    [InlineData("return real > 0;", "real > 0", "operator on 'double'")]
    [InlineData("return real == measured.Size;", "real == measured.Size", "'==' on 'double'")]
    [InlineData("return moment.AddDays(real) > then;", "moment.AddDays(real)", "whole number")]
    [InlineData("return d.Scale == 2;", "d.Scale", "'decimal.Scale'")]
    [InlineData("return moment.Kind == DateTimeKind.Utc;", "moment.Kind", "offset or a kind")]
    [InlineData("return instant.Year == 2000;", "instant.Year", "offset or a kind")]
    [InlineData("return instant > moment;", "moment", "'DateTimeOffset.op_Implicit'")]
    [InlineData("return xs == ys;", "xs == ys", "by reference")]
    [InlineData("return bag == new Bag(xs);", "bag == new Bag(xs)", "by reference")]
    [InlineData("return (object)s == (object)t;", "(object)s", "conversion")]
    [InlineData("return ReferenceEquals(person, friend);", "ReferenceEquals(person, friend)", "'object.ReferenceEquals'")]
    [InlineData("return a.Equals(l);", "a.Equals(l)", "'int.Equals'")]
    [InlineData("return loose == loose;", "loose == loose", "Equals of its own")]
    [InlineData("return cached.Cache == null;", "cached.Cache", "not replicated")]
    [InlineData("return cached == new Cached(1, null);", "cached == new Cached(1, null)", "not replicated")]
    [InlineData("return node.Number > 0;", "node.Number", "cannot see into")]
    [InlineData("return person.Rank > 0;", "person.Rank", "overridden")]
    [InlineData("Animal x = new Dog(1, s); return x.Legs > 0;", "new Dog(1, s)", "conversion")]
    [InlineData("return new Stamped().Id == g;", "Guid.NewGuid()", "outside the record")]
    [InlineData("return point is { Slope: 1 };", "{ Slope: 1 }", "can throw")]
    [InlineData("return Help.Factorial(a) > 0;", "Factorial(number - 1)", "recursion")]
    [InlineData("Help.Bump(ref a); return p;", "Help.Bump(ref a)", "'ref'")]
    [InlineData("return a.CompareTo(a = b) == 0;", "a.CompareTo(a = b)", "assigned in the arguments")]
    [InlineData("while (p) { } return p;", "while (p) { }", "loops")]
    [InlineData("try { return p; } finally { }", "try { return p; } finally { }", "'try'")]
    [InlineData("goto end; end: return p;", "goto end;", "'goto'")]
    [InlineData("return xs.All(x => a++ > x);", "a++", "captured")]
    [InlineData("void Set() => a = 1; Set(); return a > 0;", "a = 1", "captured")]
    [InlineData("var query = xs.Where(x => x > a); a = 0; return query.Any();", "a = 0", "after a lambda")]
    [InlineData("IEnumerable<int> Above() => xs.Where(x => x > a); var query = Above(); a = 0; return query.Any();", "a = 0", "after a lambda")]
    [InlineData("int Read() => a; Func<int> later = () => Read(); a = 0; return later() > 0;", "a = 0", "after a lambda")]
    [InlineData("var x = ImmutableDictionary<int, Func<int>>.Empty.SetItem(1, () => a); a = 0; return x[1]() > 0;", "a = 0", "after a lambda")]
    [InlineData("return xs.First() > 0;", "xs.First()", "'Enumerable.First'")]
    [InlineData("return xs.Where((x, i) => i > 0).Any();", "xs.Where((x, i) => i > 0)", "'Enumerable.Where'")]
    [InlineData("return tags.Contains(s, StringComparer.OrdinalIgnoreCase);", "StringComparer.OrdinalIgnoreCase", "StringComparer")]
    [InlineData("return xs.Overlaps(ys.Select(x => 1 / x));", "xs.Overlaps(ys.Select(x => 1 / x))", "can throw")]
    [InlineData("return ImmutableHashSet<Person>.Empty.Add(nobody!).IsEmpty;", "ImmutableHashSet<Person>.Empty.Add(nobody!)", "null")]
    [InlineData("return new List<int>().Count == 0;", "new List<int>()", "'new List<int>'")]
    [InlineData("var x = new[] { 1 }; x[0] = a; return p;", "x[0] = a", "changes an object")]
    [InlineData("return new Hidden(a).Equals(new Hidden(b));", "new Hidden(a)", "cannot see into")]
    [InlineData("return ImmutableHashSet.Create(new Hashed(a)).Contains(new Hashed(a));", "ImmutableHashSet.Create(new Hashed(a))", "cannot see into")]
    [InlineData("return new Contracted() == new Contracted();", "new Contracted()", "cannot see into")]
    [InlineData("Func<bool> f = new Dog(1, s).IsBiped; return f();", "new Dog(1, s).IsBiped", "conversion")]
    [InlineData("return new Dog(1, s) is { IsSnake: true };", "{ IsSnake: true }", "conversion")]
    [InlineData("var x = new Animal(1); x++; return p;", "x++", "conversion")]
    [InlineData("var x = new Meter(); x++; return p;", "x++", "changes its operand")]
    [InlineData("var x = (new Meter(), a); return checked(((int, int))x).Item1 > 0;", "((int, int))x", "checked conversion")]
    [InlineData("return Generic.AsInt(l) == a;", "item as int?", "whether")]
    [InlineData("return Generic.Halve(sb) < 0;", "item >>> 1", "through an interface")]
    [InlineData("return Generic.IsNull(p ? array : default);", "item == null", "may be default")]
    [InlineData("return (p ? array : default) is [1];", "[1]", "may be default")]
    [InlineData("return default(ImmutableArray<int>) is { IsDefault: true };", "{ IsDefault: true }", "may be default")]
    [InlineData("return new ImmutableArray<int>?(default).HasValue;", "new ImmutableArray<int>?(default)", "may be default")]
    [InlineData("ICollection<int> x = xs; x.Add(a); return p;", "x.Add(a)", "'ICollection<int>.Add'")]
    [InlineData("return a < Help.PerThread;", "Help.PerThread", "can change")]
    [InlineData("return a > missing;", "missing", "does not compile")]
    [InlineData("int x; return x > 0;", "x", "does not compile")]
    public void Code_outside_the_subset_is_refused_where_it_stands(string body, string place, string reason)
    {
        var refusal = Refusal($"static bool F({SnippetSuite.Parameters(body)}) {{ {body} }}");

        Assert.Equal(place, refusal.Location.SourceTree!.GetText().ToString(refusal.Location.SourceSpan));
        Assert.Contains(reason, refusal.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void Helpers_that_double_the_work_at_each_level_are_refused() => Assert.Equal(
        Budget.TooLarge,
        Refusal("static bool F(bool p) => H0(p); static bool H40(bool p) => p;" + Repeat(40, i => $"static bool H{i}(bool p) => H{i + 1}(p) & H{i + 1}(p);")).Reason);

    [Fact]
    public void A_very_long_chain_of_sums_is_refused() =>
        Assert.Equal(Budget.TooLarge, Refusal($"static int F(int a, int b) {{ {Repeat(2000, _ => "a += b;")} return a; }}").Reason);

    [Fact]
    public void A_set_that_doubles_its_definition_at_each_step_is_refused() =>
        Assert.Equal(Budget.TooLarge, Refusal($"static bool F(ImmutableHashSet<int> xs) {{ xs = []; {Repeat(60, _ => "xs = xs.Union(xs);")} return xs.Contains(1); }}").Reason);

    [Fact]
    public void Recursion_through_a_delegate_does_not_overflow_the_stack() =>
        Assert.Equal(Budget.TooLarge, Refusal("delegate bool Self(Self self); static bool F() { Self run = self => self(self); return run(run); }").Reason);

    [Fact]
    public void Cancellation_stops_the_translator()
    {
        var code = new TestCompilation(["class Snippets { static int F(int a) => a; }"], cancellation: new(canceled: true));

        Assert.ThrowsAny<OperationCanceledException>(() => code.RunOnUnknowns((IMethodSymbol)code.Member("Snippets", "F")));
    }

    private static string Repeat(int count, Func<int, string> text) => string.Join('\n', Enumerable.Range(0, count).Select(text));

    private static UnsupportedCodeException Refusal(string members)
    {
        var code = new TestCompilation([$"class Snippets {{ {members} }}", Prelude.Declarations]);
        return Assert.Throws<UnsupportedCodeException>(() => code.RunOnUnknowns((IMethodSymbol)code.Member("Snippets", "F")));
    }
}
