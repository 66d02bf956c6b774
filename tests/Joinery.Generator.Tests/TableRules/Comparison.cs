using System.Reflection;
using Joinery.Generator.Tests.Support;
using Joinery.Runtime;

namespace Joinery.Generator.Tests.TableRules;

/// <summary>Compiles rules, and holds what each one's scope gives equal to what the rule as written gives.</summary>
internal sealed class Comparison
{
    private const string Helpers = """
        private const int Three = 3;

        private static readonly ImmutableHashSet<int> Primes = [2, 3, 5];

        private static int s_calls;

        private int Two => 2;

        private int Total => Items.Sum(item => item.Stock);

        private IEnumerable<Item> Cold => Items.Where(item => item.Kind == Kind.Cold);

        private IEnumerable<Item> On(int shelf) => Items.Where(item => item.Shelf == shelf);

        private bool Fits(Item item) => item.Stock <= Limit;

        private static long Shifted(uint value, int by) => value - by;

        private static int Ratio(int value, int by) => value / by;

        private static Spot Origin(int x) => new(x, 0);

        private static int Steps(int value) => value == 0 ? 0 : 1 + Steps(value - 1);

        private static bool Is<T>(T a, T b) => Equals(a, b);

        [Obsolete]
        private int Old => Limit + Extensions.Oldest;

        private int Room(Shelf shelf, int spare)
        {
            var used = On(shelf.Id).Sum(item => item.Stock);
            if (used > Limit) { return -1; }
            return shelf.Size - used + spare;
        }

        // A truth value would hide most wrong results, and a message shows them.
        private static bool Show<T>(T value) => throw new ArgumentException($"{value}");
        """;

    private const string Extensions = """
        namespace Tools
        {
            public static class Extensions
            {
                [Obsolete("", error: true)]
                public static readonly int Oldest = 1;

                extension(Item item)
                {
                    public int Area => item.Spot.X * item.Spot.Y;

                    public bool IsOver(int least) => item.Stock > least;
                }

                public static int Load(this Table<int, Item> items, int shelf) => items.Count(item => item.Shelf == shelf);

                public static int Width(this object value) => 1;

                public static int Width(this long value) => 2;
            }
        }
        """;

    private readonly IReadOnlyList<string> _rules;
    private readonly Func<int, int, IEnumerable<object>> _history;

    /// <param name="rules">Each an expression of any type, or a block that returns a truth value.</param>
    public Comparison(IReadOnlyList<string> rules, bool checksOverflow = false)
    {
        var members = rules.Select((rule, index) => $"[Invariant] public bool Rule{index}() {(rule.StartsWith('{') ? rule : $"=> Show({rule});")}");
        var input = Build.Compile($$"""
            using Tools; using static System.Math; using Thing = Item;
            {{Warehouse.Source}} {{Warehouse.History}} {{Extensions}}
            [Replicated] public partial record Judged({{Warehouse.Members}}) { {{Helpers}} {{string.Join('\n', members)}} }
            """);
        var build = new Build(input.WithOptions(input.Options.WithOverflowChecks(checksOverflow))).AssertClean();
        (_rules, _history) = (rules, (Func<int, int, IEnumerable<object>>)build.Run());
        var text = build.GeneratedText;
        RunInFull = [.. rules.Where((_, index) => !text.Contains($"name == \"Judged.Rule{index}\"", StringComparison.Ordinal))];
    }

    /// <summary>The rules that the generator left as they are.</summary>
    public IReadOnlyList<string> RunInFull { get; }

    /// <summary>The rules that have given more than one result.</summary>
    public HashSet<string> Varied { get; } = [];

    public void AssertSame(int seed, int steps)
    {
        var values = _history(seed, steps).ToList();
        AssertSame((dynamic)values[0], values, seed);
    }

    private void AssertSame<T>(T first, List<object> values, int seed)
    {
        foreach (var (index, rule) in _rules.Index().Where(rule => !RunInFull.Contains(rule.Item)))
        {
            var scope = new RuleScope<T>(((ITableRules<T>)first).FindRule($"Judged.Rule{index}"));
            var written = typeof(T).GetMethod($"Rule{index}", BindingFlags.Public | BindingFlags.Instance).CreateDelegate<Func<T, bool>>();
            HashSet<string> results = [];
            foreach (var (step, value) in values.Cast<T>().Index())
            {
                var (expected, actual) = (Result(written, value), Result(scope.Holds, value));
                Assert.True(expected == actual, $"Seed {seed}, value {step}: {rule}\ngives {expected}, and its scope {actual}");
                results.Add(expected);
            }

            Varied.UnionWith(results.Count > 1 ? [rule] : []);
        }
    }

    private static string Result<T>(Func<T, bool> rule, T value)
    {
        try
        {
            return rule(value).ToString();
        }
        catch (Exception error)
        {
            return $"{error.GetType().Name}: {error.Message}";
        }
    }
}
