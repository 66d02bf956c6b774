namespace Joinery.Analyzer.Tests.Differential;

/// <summary>Random conditions over some operands, with constants that random values often meet.</summary>
internal sealed class RandomRules(Random random)
{
    public string Comparison => random.Pick("<=", ">=", "<=", ">=", "<", ">", "==", "!=");

    public string Constant => random.Pick("0", "1", "2", "3");

    public string Over(IReadOnlyList<Operand> operands) => random.Next(8) switch
    {
        0 or 1 => $"{Atom(operands)} || {Atom(operands)}",
        2 => $"!({Atom(operands)}) || {Atom(operands)}",
        3 => $"({Atom(operands)}) == ({Atom(operands)})",
        _ => Atom(operands),
    };

    private string Atom(IReadOnlyList<Operand> operands)
    {
        var (use, text) = random.Pick(operands);
        string Other(Use wanted, string otherwise) =>
            operands.Where(other => other.Use == wanted && other.Text != text).ToList() is { Count: > 0 } others && random.Next(4) > 0 ? random.Pick(others).Text : otherwise;
        string Number() => Other(Use.Number, Constant);
        return (use, random.Next(6)) switch
        {
            (Use.Flag, < 2) => $"{text} == {Other(Use.Flag, "true")}",
            (Use.Flag, _) => random.Pick("", "!") + text,
            (Use.Number, 0) => $"{text} {random.Pick("+", "-")} {Number()} {Comparison} {Constant}",
            (Use.Number, _) => $"{text} {Comparison} {Number()}",
            (Use.Set, 0) => $"{text}.{random.Pick("IsSubsetOf", "SetEquals", "IsSupersetOf")}({Other(Use.Set, "ImmutableHashSet.Create(0, 1, 2)")})",
            (Use.Set, 1) => $"{random.Pick("", "!")}{text}.Overlaps({Other(Use.Set, "ImmutableHashSet.Create(1, 2)")})",
            (_, 2) => $"{text}.Count {Comparison} {random.Pick(Constant, Number())}",
            (_, 3) => $"{random.Pick("", "!")}{text}.Contains({Constant})",
            _ => $"{text}.{random.Pick("All", "All", "Any")}(x => x {Comparison} {Number()})",
        };
    }
}
