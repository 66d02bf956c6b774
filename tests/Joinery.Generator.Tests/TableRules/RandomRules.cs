namespace Joinery.Generator.Tests.TableRules;

/// <summary>Seeded queries over the <see cref="Warehouse"/>, nested up to three deep.</summary>
internal sealed class RandomRules(int seed)
{
    private readonly Random _random = new(seed);

    public string Next() => _random.Next(6) switch
    {
        0 => Quantifier([]),
        1 => $"Open.Sum(open => {Fold([new("open", null)], "Sum", "Count")})",
        2 => $"Pick is {{ }} pick ? {Fold([new("pick", null)], "Sum", "Count", "Max")} : -1",
        _ => Fold([], "Sum", "Count", "Count", "Min", "Max", "Distinct"),
    };

    private string Of(params string[] choices) => choices[_random.Next(choices.Length)];

    private (string Rows, Variable[] Inner) Source(Variable[] outer)
    {
        var row = new Variable($"r{outer.Length}", Of("Items", "Items", "Items", "Shelves"));
        Variable[] inner = [.. outer, row];
        return (row.Table + (_random.Next(2) == 0 ? $".Where({row.Name} => {Test(inner, 1)})" : ""), inner);
    }

    private string Quantifier(Variable[] outer)
    {
        var (rows, inner) = Source(outer);
        return $"{rows}.{Of("All", "Any")}({inner[^1].Name} => {Test(inner, 2)})";
    }

    private string Fold(Variable[] outer, params string[] folds)
    {
        var (rows, inner) = Source(outer);
        var row = inner[^1].Name;
        return Of(folds) switch
        {
            "Count" => $"{rows}.Count({row} => {Test(inner, 2)})",
            "Distinct" => $"{rows}.Select({row} => {Number(inner)}).Distinct().Count()",
            "Sum" => $"{rows}.Sum({row} => {Number(inner)})",
            var extreme => _random.Next(2) == 0 ? $"{rows}.{extreme}({row} => {Number(inner)})" : $"({rows}.{extreme}({row} => (int?){Number(inner)}) ?? 0)",
        };
    }

    private string Test(Variable[] scope, int depth)
    {
        var (row, other) = (scope[^1], scope[_random.Next(Math.Max(1, scope.Length - 1))]);
        var areItems = row != other && row.Table == "Items" && other.Table == "Items";
        return _random.Next(depth > 0 ? 16 : 10) switch
        {
            < 2 => $"{Member(row)} {Of("==", "==", "!=")} {Member(other)}",
            2 when areItems => Of($"{row.Name}.Overlaps({other.Name})", $"({row.Name}.To <= {other.Name}.From || {other.Name}.To <= {row.Name}.From)"),
            3 when areItems => string.Format(null, Of("{0}.Name == {1}.Name", "{0}.Name.Equals({1}.Name)", "{0}.Price != {1}.Price", "{0}.Twin == {1}.Id", "{0}.Label == {1}.Label"), row.Name, other.Name),
            4 => Of($"Open.Contains({Member(row)})", $"Items.ContainsKey({Member(row)})", $"{Member(row)} == Pick", $"Limit > {Member(row)}", $"Shelves.Keys.Contains({Member(row)})"),
            5 or 6 when MayNest(scope) => Quantifier(scope),
            < 10 => $"{Number(scope)} {Of("<", "<=", ">", ">=", "==", "!=")} {Number(scope)}",
            10 => $"!({Test(scope, depth - 1)})",
            _ => $"({Test(scope, depth - 1)} {Of("&&", "||")} {Test(scope, depth - 1)})",
        };
    }

    private string Number(Variable[] scope) => _random.Next(20) switch
    {
        0 => Of("Limit", "Total", "Items.Count", "3"),
        1 => $"({Member(scope[^1])} {Of("+", "-", "*", "/")} {Number(scope)})",
        2 => $"checked({Member(scope[^1])} + {Member(scope[0])})",
        3 => Of($"Shelves[{Member(scope[^1])}].Size", $"(Items.ContainsKey({Member(scope[^1])}) ? 1 : 0)"),
        < 9 when MayNest(scope) => Fold(scope, "Sum", "Count", "Min", "Max", "Distinct"),
        < 15 => Member(scope[^1]),
        _ => Member(scope[_random.Next(scope.Length)]),
    };

    private bool MayNest(Variable[] scope) => scope.Length == 1 || (scope.Length == 2 && _random.Next(8) == 0);

    private string Member(Variable variable) => variable.Name + variable.Table switch
    {
        "Items" => Of(".Id", ".Shelf", ".Shelf", ".From", ".To", ".Stock", ".Big", ".Length", ".Spot.X"),
        "Shelves" => Of(".Id", ".Id", ".Size"),
        _ => "",
    };

    /// <param name="Table">Null for a number.</param>
    private sealed record Variable(string Name, string Table);
}
