namespace Joinery.Analyzer.Tests.Differential;

/// <summary>Models that together use every policy and every kind of table and foreign key. Each has a record named Root.</summary>
internal static class MeaningModels
{
    public const string DecimalCounters = "decimal counters";

    private const string Values = """
        public enum Level { Low, High }
        public sealed record Place(string? City, decimal Rent);
        [Lattice] public partial record Span(int Low, int High)
        {
            public Span Merge(Span other) => new(Math.Min(Low, other.Low), Math.Max(High, other.High));
            [Invariant] public bool Ordered => Low <= High;
        }
        [Lattice] public partial record struct Pages(ImmutableDictionary<string, int> Read)
        {
            public Pages Merge(Pages other) => new(Read.MergeByKey(other.Read, Math.Max));
        }
        [Replicated] public partial record Money([Lww] string Currency, [Additive] long Cents)
        {
            [Invariant] public bool Named => Currency != "";
        }

        """;

    private static readonly Dictionary<string, string> Members = new()
    {
        ["last writer"] = "[Lww] int A, [Lww] string? B, [Lww] decimal C, [Lww] DateTime D, [Lww] DateTimeOffset? E, [Lww] Place? F, [Lww] double G, [Lww] (int, Level) H",
        ["collections as values"] = "[Lww] ImmutableArray<int> A, [Fww] ImmutableList<decimal> B, [Lww] ImmutableHashSet<string> C, [Fww] ImmutableDictionary<int, decimal> D",
        ["first writer"] = "[Fww] int A, [Fww] string? B, [Fww] decimal? C, [Fww] Place D",
        ["groups"] = """[Lww(Group = "g")] int A, [Fww(Group = "h")] bool B, [Lww(Group = "g")] decimal C, [Fww(Group = "h")] string? D""",
        ["siblings"] = "[MultiValue] Siblings<int> A, [MultiValue] Siblings<decimal> B, [MultiValue] Siblings<string?> C, [MultiValue] Siblings<Place> D",
        ["flags"] = "[EnableWins] bool A, [DisableWins] bool B",
        ["add-wins sets"] = "[AddWins] ImmutableHashSet<bool> A, [AddWins] ImmutableHashSet<string> B, [AddWins] ImmutableHashSet<int?> C",
        ["remove-wins sets"] = "[RemoveWins] ImmutableHashSet<bool> A, [RemoveWins] ImmutableHashSet<decimal> B",
        ["grow-only sets"] = "[GrowOnly] ImmutableHashSet<int> A, [GrowOnly] ImmutableHashSet<(bool, char)> B",
        ["counters"] = "[Additive] int A, [Additive] long B",
        [DecimalCounters] = "[Additive] decimal A",
        ["largest numbers"] = "[MaxWins] int A, [MaxWins] decimal B, [MaxWins] long? C",
        ["smallest numbers"] = "[MinWins] byte A, [MinWins] decimal? B, [MinWins] Level C",
        ["extreme strings"] = "[MaxWins] string? A, [MinWins] string? B, [MaxWins] Guid C",
        ["extreme times"] = "[MaxWins] DateTime A, [MinWins] DateTimeOffset B, [MinWins] DateOnly? C",
        ["windows"] = "[Window(1)] Recent<bool> A, [Window(3)] Recent<decimal> B",
        ["lattices"] = "Span A, Pages B",
        ["nested records"] = "Money A, Money B",
    };

    public static Dictionary<string, string> All { get; } = new(
    [
        .. Members.Select(members => Model(members.Key, Root(members.Value))),
        .. Members.Select((members, i) => Model($"{members.Key} in rows", Row("Item", i % 2 == 0, members.Value) + Root("Table<bool, Item> Items"), key: "bool")),
        .. Tables(),
    ]);

    private static KeyValuePair<string, string> Model(string name, string source, string key = "int") => new(name, Values + source.Replace("KEY", key, StringComparison.Ordinal));

    private static string Wins(bool update) => update ? "DeleteConflict.UpdateWins" : "DeleteConflict.DeleteWins";

    private static string Root(string members) => $"[Replicated] public partial record Root({members});\n";

    private static string Row(string name, bool updateWins, string members) => $"[ReplicatedRow({Wins(updateWins)})] public partial record {name}([PrimaryKey] KEY Id, {members});\n";

    private static string Key(string parent, bool updateWins, bool cascade) => $"[ForeignKey<{parent}>({Wins(updateWins)}, Cascade = {(cascade ? "true" : "false")})]";

    private static IEnumerable<KeyValuePair<string, string>> Tables()
    {
        bool[] both = [true, false];
        yield return Model("a key on the root", Root("[PrimaryKey] int Id, [Lww] int A"));
        yield return Model("a table in a nested record", Row("Item", true, "[Additive] int N") + "[Replicated] public partial record Shelf(Table<int, Item> Items);" + Root("Shelf A, Shelf B"));
        foreach (var cascade in both)
        {
            var kind = cascade ? "cascade" : "no cascade";
            string Siblings(string parent) => "[MultiValue]" + Key(parent, true, cascade);
            yield return Model(
                "multi-value key: " + kind,
                Row("Top", !cascade, "[Lww] bool B") + Row("Low", !cascade, $"{Siblings("Top")} Siblings<string> Top") + Root("Table<string, Top> Tops, Table<string, Low> Lows"),
                key: "string");
            yield return Model(
                "multi-value self-reference below a delete-wins key: " + kind,
                Row("Top", true, "[Lww] bool B") + Row("Node", cascade, $"{Siblings("Node")} Siblings<bool?> Parent, {Key("Top", false, true)} bool? Top")
                    + Root("Table<bool, Top> Tops, Table<bool, Node> Nodes"),
                key: "bool");
        }

        foreach (var (rows, keys, cascade) in both.SelectMany(rows => both.SelectMany(keys => both.Select(cascade => (rows, keys, cascade)))))
        {
            var kind = $"{(rows ? "update" : "delete")}-wins rows, {(keys ? "update" : "delete")}-wins keys{(cascade ? ", cascade" : "")}";
            var top = Row("Top", rows, "[Additive] int N");
            yield return Model(
                "parent and child: " + kind,
                top + Row("Low", rows, $"{Key("Top", keys, cascade)} string Top, [Lww] bool B") + Root("Table<string, Top> Tops, Table<string, Low> Lows"),
                key: "string");
            yield return Model(
                "mixed chain: " + kind,
                top + Row("Mid", !rows, $"{Key("Top", keys, cascade)} bool? Top") + Row("Low", rows, $"{Key("Mid", !keys, true)} bool Mid, [Lww] bool B")
                    + Root("Table<bool, Low> Lows, Table<bool, Top> Tops, Table<bool, Mid> Mids"),
                key: "bool");
            yield return Model("self-reference: " + kind, Row("Node", rows, $"{Key("Node", keys, cascade)} int? Parent, [Lww] bool B") + Root("Table<int, Node> Nodes"));
            yield return Model(
                "cycle: " + kind,
                Row("Hen", rows, $"{Key("Egg", keys, cascade)} bool? Egg") + Row("Egg", true, $"{Key("Hen", rows, true)} bool Hen") + Root("Table<bool, Hen> Hens, Table<bool, Egg> Eggs"),
                key: "bool");
            yield return Model(
                "join table: " + kind,
                top + Row("Side", !rows, "[Lww] bool B")
                    + $"[ReplicatedRow({Wins(rows)})] public partial record Pair([PrimaryKey]{Key("Top", keys, cascade)} bool Top, [PrimaryKey]{Key("Side", !keys, true)} bool Side, [Fww] bool B);"
                    + Root("Table<bool, Top> Tops, Table<bool, Side> Sides, Table<(bool, bool), Pair> Pairs"),
                key: "bool");
        }
    }
}
