using System.Globalization;
using System.Text.RegularExpressions;
using Joinery.Analyzer.Tests.Harness;

namespace Joinery.Analyzer.Tests.Proofs;

/// <summary>The prover reads what the generator wrote, so a faulty generator must cost the proof.</summary>
public class BrokenGeneratorTests
{
    private const string Members = "([Lww] int A, [Lww] int B, [MaxWins] int C, [Lww] int D) { [Invariant] public bool Positive => D > 0; }";

    private const string Linked = """
        [ReplicatedRow] public partial record Artist([PrimaryKey] int Id);
        [ReplicatedRow] public partial record Album([PrimaryKey] int Id, [ForeignKey<Artist>] int Artist);
        [Replicated] public partial record Root(Table<int, Artist> Artists, Table<int, Album> Albums);
        """;

    private const string Lattice = """
        [Lattice] public partial record Peak(int Height)
        {
            public Peak Merge(Peak other) => other.Height > Height ? other : this;
            [Invariant] public bool Positive => Height > 0;
        }
        [Replicated] public partial record Root(Peak Peak);
        """;

    private static readonly Dictionary<string, string> Places = new()
    {
        ["root"] = $"[Replicated] public partial record Root{Members}",
        ["nested record"] = $"[Replicated] public partial record Part{Members} [Replicated] public partial record Root(Part Part);",
        ["row"] = $"[ReplicatedRow] public partial record Part([PrimaryKey] int Id, {Members[1..]} [Replicated] public partial record Root(Table<int, Part> Parts);",
    };

    private static readonly Dictionary<string, (string Pattern, string Replacement, string Refusal)> Faults = new()
    {
        ["one side dropped"] = (@"mine\._a\.Merge\(theirs\._a\)", "mine._a", "JOIN101"),
        ["the wrong member merged"] = (@"Merge\(theirs\._a\)", "Merge(theirs._b)", "JOIN101"),
        ["members swapped in Merge"] = (@"(mine\._a\.Merge\(theirs\._a\)),\s*(mine\._b\.Merge\(theirs\._b\))", "$2, $1", "JOIN103"),
        ["members swapped in Read"] = (@"(state\._a\.Value),\s*(state\._b\.Value)", "$2, $1", "JOIN301 .* a commit reads as its value"),
        ["members swapped in Start"] = (@"Start\(\s*value\.A,", "Start(value.B,", "JOIN301 .* the first state reads as its value"),
        ["a member left out of IsAtMost"] = (@"mine\._c\.IsAtMost\(theirs\._c\)", "true", "JOIN104"),
        ["a write dropped"] = (@"state\._b\.Write\([^)]*\)", "state._b", "JOIN301 .* a commit reads as its value"),
        ["a check removed"] = (@"static v => v\.Positive", "static v => true", @"JOIN201 '(Part\.)?Positive' can be broken"),
    };

    public static TheoryData<string, string> FaultsInPlaces { get; } = Pairs();

    [Theory]
    [InlineData("root")]
    [InlineData("nested record")]
    [InlineData("row")]
    public void The_unbroken_code_is_proved(string place) => AssertProved(Places[place]);

    [Theory]
    [InlineData(Linked)]
    [InlineData(Lattice)]
    public void Unbroken_keys_and_lattices_are_proved(string source) => AssertProved(source);

    [Theory]
    [MemberData(nameof(FaultsInPlaces))]
    public void A_fault_in_a_records_code_is_refused(string fault, string place) =>
        AssertRefused(Places[place], Faults[fault].Pattern, Faults[fault].Replacement, (fault, place) switch
        {
            // A row's state is merged only where the two sides differ, and each update of it also leaves a mark.
            ("members swapped in Merge", "row") => "JOIN102",
            ("a member left out of IsAtMost", "row") => "JOIN301 .* agrees with the comparison",
            _ => Faults[fault].Refusal,
        });

    [Theory]
    [InlineData("root", "one side dropped")]
    [InlineData("root", "members swapped in Read")]
    [InlineData("root", "a member left out of IsAtMost")]
    [InlineData("row", "one side dropped")]
    [InlineData("row", "a write dropped")]
    public void A_fault_in_one_member_is_refused_where_members_are_proved_apart(string place, string fault)
    {
        var wide = Places[place].Replace("[Lww] int D", "[Lww] int D" + string.Concat("EFGHI".Select(name => $", [MaxWins] int {name}")), StringComparison.Ordinal);

        AssertRefused(wide, Faults[fault].Pattern, Faults[fault].Replacement, Faults[fault].Refusal);
    }

    [Fact]
    public void A_nested_records_check_that_is_never_called_is_refused() =>
        AssertRefused(Places["nested record"], @"global::Part\.ReplicaMembers\.Check\(value\.Part\);", "", "JOIN201 'Part.Positive' can be broken");

    [Theory]
    [InlineData(@"\.Link\([^;]*""Album\.Artist""\)", "", "JOIN201 'Album.Artist' can be broken")]
    [InlineData(@"KeepForeignKeys\((\s*new\(\s*mine\.[^;]*),\s*null\)", "$1", "JOIN301 .* apply the same foreign keys")]
    [InlineData(@"KeepForeignKeys\((\s*new\(\s*state\.[^;]*),\s*writer\)", "$1", "JOIN301 .* apply the same foreign keys")]
    [InlineData(@"tables\.Settled\(state\._albums\)", "state._albums", "JOIN301 .* apply the same foreign keys")]
    [InlineData(@"tables\.Settled\(state\._artists\)", "state._artists", "JOIN201 'Album.Artist' can be broken")]
    public void A_foreign_key_that_is_not_applied_everywhere_is_refused(string pattern, string replacement, string refusal) => AssertRefused(Linked, pattern, replacement, refusal);

    [Theory]
    [InlineData(@"mine\.Merge\(theirs\)", "mine", "JOIN301 .* is commutative")]
    [InlineData(@"static v => v\.Positive", "static v => true", "JOIN201 'Peak.Positive' can be broken")]
    public void A_fault_in_a_lattices_code_is_refused(string pattern, string replacement, string refusal) => AssertRefused(Lattice, pattern, replacement, refusal);

    [Theory]
    [InlineData("[Replicated] public partial record Root([Window(2)] Recent<int> Items);")]
    [InlineData("[ReplicatedRow] public partial record Item([PrimaryKey] int Id); [Replicated] public partial record Root(Table<int, Item> Items);")]
    public void A_dropped_write_of_a_window_or_table_is_refused(string source) =>
        AssertRefused(source, @"state\._items\.Write\([^)]*\)", "state._items", "JOIN301 .* a commit reads as its value");

    private static TheoryData<string, string> Pairs()
    {
        var pairs = new TheoryData<string, string>();
        Faults.Keys.ToList().ForEach(fault => Places.Keys.ToList().ForEach(place => pairs.Add(fault, place)));
        return pairs;
    }

    private static List<string> Verdict(UserProject project) =>
        [.. project.Prove(project.Type("Root")).Diagnostics.Select(found => $"{found.Id} {found.GetMessage(CultureInfo.InvariantCulture)}")];

    private static void AssertProved(string source) => Assert.StartsWith("JOIN400", Assert.Single(Verdict(UserProject.Of(source))), StringComparison.Ordinal);

    private static void AssertRefused(string source, string pattern, string replacement, string refusal)
    {
        var verdict = string.Join('\n', Verdict(UserProject.Of(source).WithGenerated(code => Regex.Replace(code, pattern, replacement))));

        Assert.True(Regex.IsMatch(verdict, "^" + refusal, RegexOptions.Multiline), verdict);
        Assert.DoesNotContain("JOIN400", verdict, StringComparison.Ordinal);
    }
}
