using System.Globalization;

namespace Joinery.Benchmarks.Builds;

/// <summary>
/// The source of one replicated record and its rows. Its shape decides its policies and rules, and its number every name.
/// Of ten shapes, six are flat records, one has operations and a lock, two have a table, and one has two tables and a foreign key.
/// </summary>
internal sealed class SyntheticModel(int shape, int number)
{
    private static readonly string[] Words =
    [
        "Title", "Owner", "Score", "Level", "Stock", "Notes", "Views", "Price", "Since", "Until", "Tags", "Rank", "Region", "Color",
        "Weight", "Phase", "Quota", "Seats", "Grade", "Route", "Batch", "Floor", "Shift", "Topic", "Brand", "Label", "Zone", "Stage",
    ];

    private readonly Random structure = new(shape);
    private readonly Random naming = new(~number);
    private readonly HashSet<string> taken = [];

    /// <summary>A file for each of some records. No two shapes are the same but for their names.</summary>
    public static Dictionary<string, string> Files(int records, int namesPerShape)
    {
        var seen = new HashSet<string>();
        var next = 0;
        var shapes = Enumerable.Range(0, (records + namesPerShape - 1) / namesPerShape).Select(NewShape).ToList();
        return Enumerable.Range(0, records).ToDictionary(number => $"Model{number}.cs", number => new SyntheticModel(shapes[number % shapes.Count], number).Source());

        // A shape's last digit is its kind, so drawing again keeps the mix.
        int NewShape(int position) => Enumerable.Range(0, int.MaxValue).Select(_ => (10 * next++) + (position % 10)).First(shape => seen.Add(new SyntheticModel(shape, 0).Source()));
    }

    private string Source() => $"using System.Collections.Immutable;\nusing Joinery;\n\nnamespace Company.Area{number / 10};\n\n" + (shape % 10) switch
    {
        3 or 8 => WithTable(),
        5 => WithOperations(),
        9 => WithForeignKey(),
        _ => Record("Replicated", TypeName(), [], rules: structure.Next(1, 3)),
    };

    private string WithTable()
    {
        var row = TypeName();
        return Record("ReplicatedRow", row, [$"[PrimaryKey] string {Name()}"], rules: 1) + Record("Replicated", TypeName(), [$"Table<string, {row}> {Name()}"], rules: 0);
    }

    private string WithForeignKey()
    {
        var (parent, child) = (TypeName(), TypeName());
        var key = $"[ForeignKey<{parent}>(DeleteConflict.{(structure.Next(2) == 0 ? "UpdateWins" : "DeleteWins")}, Cascade = true)] int {Name()}";
        return Record("ReplicatedRow", parent, [$"[PrimaryKey] int {Name()}"], rules: 0)
            + Record("ReplicatedRow", child, [$"[PrimaryKey] Guid {Name()}", key], rules: 1)
            + $"[Replicated]\npublic partial record {TypeName()}(Table<int, {parent}> {Name()}, Table<Guid, {child}> {Name()});\n";
    }

    private string WithOperations()
    {
        var (type, funds) = (TypeName(), Name());
        return Record("Replicated", type, [$"[Additive] long {funds}"], rules: 0, $$"""
                [Invariant] public bool {{Name()}} => {{funds}} >= 0;
                [Operation] public {{type}} Add{{funds}}(int amount) => amount > 0 ? this with { {{funds}} = {{funds}} + amount } : this;
                [Operation, ExclusiveLock("funds")]
                public {{type}} Take{{funds}}(int amount) => amount > 0 && amount <= {{funds}} ? this with { {{funds}} = {{funds}} - amount } : this;

            """);
    }

    private string Record(string marker, string name, List<string> members, int rules, string body = "")
    {
        foreach (var feature in Draw(Feature.Plain, structure.Next(1, 4)).Concat(Draw(Feature.WithRules, rules)))
        {
            object[] parts = [Name(), Name(), 10 * structure.Next(1, 11)];
            members.Add(string.Format(CultureInfo.InvariantCulture, feature.Members, parts));
            body += feature.Rule is null ? "" : $"    [Invariant] public bool {Name()} => {string.Format(CultureInfo.InvariantCulture, feature.Rule, parts)};\n";
        }

        return $"[{marker}]\npublic partial record {name}(\n    {string.Join(",\n    ", members)})\n{{\n{body}}}\n\n";
    }

    // In one order, so that two shapes differ by more than the order of their members.
    private List<Feature> Draw(Feature[] features, int count) => [.. Enumerable.Range(0, features.Length).OrderBy(_ => structure.Next()).Take(count).Order().Select(index => features[index])];

    private string TypeName() => Name() + number.ToString(CultureInfo.InvariantCulture);

    private string Name() => Words[naming.Next(Words.Length)] + Words[naming.Next(Words.Length)] is var name && taken.Add(name) ? name : Name();
}
