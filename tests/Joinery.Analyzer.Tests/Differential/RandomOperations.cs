namespace Joinery.Analyzer.Tests.Differential;

/// <summary>Operations with random guards, changes and locks. Each takes the numbers a and b.</summary>
internal sealed class RandomOperations(Random random, RandomRules rules, RandomRecord root, IReadOnlyList<RandomTable> tables)
{
    private string Argument => random.Pick("a", "b");

    public string Write()
    {
        // All uses of one name must agree on whether they have a Per.
        string[] names = ["whole", "each"];
        var common = random.Pick(names);
        return string.Concat(Enumerable.Range(0, random.Pick(1, 2, 2, 3)).Select(i =>
        {
            var locks = Enumerable.Range(0, random.Pick(0, 1, 1, 1, 1, 2)).Select(held => Lock(held == 0 ? common : names.Single(name => name != common)));
            return $"  [Operation{string.Concat(locks)}] public Root Op{i}(int a, int b) {Body()}\n";
        }));
    }

    private string Lock(string name)
    {
        var per = name == "each" ? $", Per = nameof({random.Pick("a", "a", "a", "b")})" : "";
        return random.Next(6) switch
        {
            0 => $", SharedLock(\"{name}\"{per})",
            1 => $", SharedLock(\"{name}\", Mode = \"{random.Pick("x", "y")}\"{per})",
            2 => $", RangeLock(\"{name}\", nameof(a), nameof(b){per})",
            _ => $", ExclusiveLock(\"{name}\"{per})",
        };
    }

    private string Body()
    {
        var changes = tables.Count == 0 ? Changes(root, "") : random.Next(4) switch
        {
            0 => Changes(root, ""),
            1 => $"{Changes(root, "")}, {Rows(random.Pick(tables))}",
            _ => Rows(random.Pick(tables)),
        };
        var guard = random.Pick("a < b", rules.Over(root.Operands), rules.Over([.. root.Operands, new(Use.Number, Argument)]));
        return random.Next(5) switch
        {
            0 => $"=> {guard} ? this with {{ {changes} }} : this;",
            1 => $"{{ if (!({guard})) throw new InvalidOperationException(); return this with {{ {changes} }}; }}",
            2 => $"{{ ArgumentOutOfRangeException.ThrowIfNegativeOrZero(b); return this with {{ {changes} }}; }}",
            _ => $"=> this with {{ {changes} }};",
        };
    }

    private string Rows(RandomTable table) => $"{table.Name} = {table.Name}." + random.Next(5) switch
    {
        0 => "Delete(a)",
        1 or 2 => $"Insert(new(a, {string.Join(", ", table.Row.Operands.Select(Fresh))}{(table.Parent is null ? "" : ", b")}))",
        _ => $"Update(a, row => row with {{ {Changes(table.Row, "row.")} }})",
    };

    private string Changes(RandomRecord record, string owner)
    {
        var sure = random.Pick(record.Operands);
        return string.Join(", ", record.Operands.Where(member => member == sure || random.Next(3) == 0).Select(member => $"{member.Text} = {Changed(member, owner + member.Text)}"));
    }

    private string Changed(Operand member, string old) => member.Use switch
    {
        Use.Number => random.Pick($"{old} + 1", $"{old} - 1", $"{old} + b", $"{old} - b", Fresh(member)),
        Use.Flag => random.Pick("!" + old, Fresh(member), Fresh(member)),
        _ => $"{old}.{random.Pick("Add", "Add", "Remove")}({random.Pick("a", Argument)})",
    };

    private string Fresh(Operand member) => member.Use switch
    {
        Use.Number => random.Pick(Argument, rules.Constant),
        Use.Flag => random.Pick("true", "false", "b > 1"),
        _ => "ImmutableHashSet.Create(b)",
    };
}
