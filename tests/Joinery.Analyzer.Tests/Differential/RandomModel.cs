namespace Joinery.Analyzer.Tests.Differential;

/// <summary>The source of a record named Root, with random members, tables, foreign keys and invariants.</summary>
internal sealed class RandomModel
{
    private readonly Random random;
    private readonly RandomRules rules;
    private readonly RandomRecord root;
    private readonly List<Table> tables;

    private RandomModel(int seed)
    {
        random = new(seed);
        rules = new(random);
        var count = random.Pick(0, 0, 0, 1, 1, 2);
        root = RandomRecord.Of(random, "M", count == 0 ? random.Next(2, 4) : 1);
        tables = [.. Enumerable.Range(0, count).Select(i => new Table(i, RandomRecord.Of(random, "F", random.Next(1, 3)), ParentOf(i, count)))];
    }

    private string Conflict => random.Pick("DeleteConflict.UpdateWins", "DeleteConflict.DeleteWins");

    public static string Source(int seed) => new RandomModel(seed).Write();

    private static string Body(IEnumerable<string> conditions) => $"{{ {string.Concat(conditions.Select((condition, i) => $"[Invariant] public bool Rule{i} => {condition}; "))}}}\n";

    private int? ParentOf(int table, int count) => table == 1 ? 0 : random.Next(4) == 0 ? random.Next(count) : null;

    private string Write()
    {
        var members = root.Members.Concat(tables.Select(table => $"Table<int, Row{table.Index}> {table.Name}"));
        var conditions = Enumerable.Range(0, random.Pick(1, 1, 2)).Select(_ => tables.Count == 0 ? rules.Over(root.Operands) : OverRows(random.Pick(tables)));
        return string.Concat(tables.Select(Row)) + $"[Replicated] public partial record Root({string.Join(", ", members)})\n{Body(conditions)}";
    }

    private string Row(Table table)
    {
        var key = table.Parent is { } parent ? $", [ForeignKey<Row{parent}>({Conflict}, Cascade = {random.Pick("true", "false")})] int{(table.IsKeyOptional ? "?" : "")} Parent" : "";
        return $"[ReplicatedRow({Conflict})] public partial record Row{table.Index}([PrimaryKey] int Id, {string.Join(", ", table.Row.Members)}{key})\n"
            + Body(random.Next(2) == 0 ? [rules.Over(table.Row.Operands)] : []);
    }

    private string OverRows(Table table)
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

    private sealed record Table(int Index, RandomRecord Row, int? Parent)
    {
        public string Name => $"Rows{Index}";

        public bool IsKeyOptional => Index <= Parent;
    }
}
