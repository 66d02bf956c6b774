namespace Joinery.Analyzer.Tests.Differential;

/// <summary>The source of a record named Root, with random members, tables, foreign keys and invariants.</summary>
internal sealed class RandomModel
{
    private readonly Random random;
    private readonly RandomRules rules;
    private readonly RandomRecord root;
    private readonly List<RandomTable> tables;
    private readonly string[] conflicts = ["DeleteConflict.UpdateWins", "DeleteConflict.DeleteWins"];
    private readonly bool hasOperations;

    private RandomModel(int seed, bool isCoordinated)
    {
        random = new(seed);
        rules = new(random);
        var count = random.Pick(0, 0, 0, 1, 1, 2);
        if (!isCoordinated)
        {
            root = RandomRecord.Of(random, "M", count == 0 ? random.Next(2, 4) : 1);
            tables = [.. Enumerable.Range(0, count).Select(i => new RandomTable(i, RandomRecord.Of(random, "F", random.Next(1, 3)), ParentOf(i, count)))];
            return;
        }

        // A unique member wants the rows and keys around it to be coordinated.
        var hasUnique = random.Next(5) == 0;
        conflicts = [.. hasUnique ? [] : conflicts, "DeleteConflict.Coordinated"];
        hasOperations = random.Next(4) > 0;
        root = RandomRecord.Coordinated(random, "M", count == 0 ? random.Pick(1, 2, 2) : 1);
        var rows = Enumerable.Range(0, count).Select(_ => RandomRecord.Coordinated(random, "F", 1));
        tables = [.. rows.Select((row, i) => new RandomTable(i, hasUnique ? row.WithUnique() : row, i == 1 ? 0 : null))];
    }

    private string Conflict => random.Pick(conflicts);

    /// <summary>A model whose every change is free.</summary>
    public static string Source(int seed) => new RandomModel(seed, isCoordinated: false).Write();

    /// <summary>A model that may have operations, locks, coordinated members and rows, unique members and escrow.</summary>
    public static string CoordinatedSource(int seed) => new RandomModel(seed, isCoordinated: true).Write();

    private static string Invariants(IEnumerable<string> conditions) => string.Concat(conditions.Select((condition, i) => $"  [Invariant] public bool Rule{i} => {condition};\n"));

    private int? ParentOf(int table, int count) => table == 1 ? 0 : random.Next(4) == 0 ? random.Next(count) : null;

    private string Write()
    {
        var members = root.Members.Concat(tables.Select(table => $"Table<int, Row{table.Index}> {table.Name}"));
        var conditions = Enumerable.Range(0, random.Pick(1, 1, 2)).Select(_ => tables.Count == 0 ? rules.Over(root.Operands) : OverRows(random.Pick(tables)));
        return string.Concat(tables.Select(Row)) + $"[Replicated] public partial record Root({string.Join(", ", members)})\n{{\n{Invariants(conditions)}"
            + (hasOperations ? new RandomOperations(random, rules, root, tables).Write() : "") + "}\n";
    }

    private string Row(RandomTable table)
    {
        var key = table.Parent is { } parent ? $", [ForeignKey<Row{parent}>({Conflict}, Cascade = {random.Pick("true", "false")})] int{(table.IsKeyOptional ? "?" : "")} Parent" : "";
        return $"[ReplicatedRow({Conflict})] public partial record Row{table.Index}([PrimaryKey] int Id, {string.Join(", ", table.Row.Members)}{key})\n"
            + $"{{\n{Invariants(random.Next(2) == 0 ? [rules.Over(table.Row.Operands)] : [])}}}\n";
    }

    private string OverRows(RandomTable table)
    {
        List<Operand> row = [.. table.Row.Through("row"), new(Use.Number, "row.Id")];
        var parent = table.Parent is { } index ? tables[index] : null;
        return random.Next(parent is null ? 6 : 9) switch
        {
            0 => $"{table.Name}.All(row => {rules.Over(row)})",
            1 or 2 => $"{table.Name}.All(row => {rules.Over([.. row, .. root.Operands])})",
            3 => $"{table.Name}.Any(row => {rules.Over(row)})",
            4 => rules.Over([new(Use.Flag, $"{table.Name}.ContainsKey({random.Next(3)})"), .. root.Operands]),
            5 => rules.Over([new(Use.Items, $"{table.Name}.Keys.ToImmutableHashSet()"), .. root.Operands]),
            6 => $"{parent.Name}.All(parent => {rules.Over([new(Use.Flag, $"{table.Name}.Any(row => row.Parent == parent.Id)"), .. parent.Row.Through("parent")])})",
            _ => $"{table.Name}.All(row => {(table.IsKeyOptional ? "row.Parent == null || " : "")}{rules.Over([.. row, .. parent.Row.Through($"{parent.Name}[(int)row.Parent]")])})",
        };
    }
}
