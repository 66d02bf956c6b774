namespace Joinery.Analyzer.Tests.Translation;

/// <summary>Well-typed expressions over integers, nullables and truths. Each operator has a variable under it, so none is folded at compile time.</summary>
internal sealed class RandomExpressions(int seed)
{
    private readonly Random random = new(seed);

    public string Next() => Pick(() => Number(3), () => Optional(3), () => Truth(3));

    // Every type here converts to long, so any two can meet.
    private string Number(int depth) => depth == 0 ? Pick("a", "b", "l", "u", "by", "sb", "sh", "us") : Pick(
        () => $"({Number(depth - 1)} {Operator()} {Number(depth - 1)})",
        () => $"({Number(depth - 1)} {Operator()} {Pick("1", "-1", "3", "-8", "255", "0x5A5A", "int.MaxValue", "int.MinValue", "long.MinValue", "4000000000")})",
        () => $"({Number(depth - 1)} {Pick("<<", ">>", ">>>")} {Pick("1", "7", "31", "32", "-1", "c")})",
        () => $"({Pick("-", "~", "(int)", "(uint)", "(byte)", "(short)", "(long)", "(long)(ulong)")}{Number(depth - 1)})",
        () => $"{Pick("checked", "unchecked")}({Number(depth)})",
        () => $"({Truth(depth - 1)} ? {Number(depth - 1)} : (long){Number(depth - 1)})",
        () => $"({Optional(depth - 1)} ?? (long){Number(depth - 1)})",
        () => $"{Optional(depth - 1)}.{Pick("Value", "GetValueOrDefault()")}",
        () => $"Math.{Pick("Min", "Max")}((long){Number(depth - 1)}, {Number(depth - 1)})");

    private string Optional(int depth) => depth == 0 ? Pick("n", "o", "nl") : Pick(
        () => $"({Optional(depth - 1)} {Operator()} {Either(depth - 1)})",
        () => $"({Pick("-", "~", "(int?)", "(byte?)", "(uint?)")}{Optional(depth - 1)})",
        () => $"checked({Optional(depth)})",
        () => $"({Truth(depth - 1)} ? {Optional(depth - 1)} : null)");

    private string Truth(int depth) => depth == 0 ? Pick("p", "q", "(np == true)", "(np & nq ?? p)", "(np | q).HasValue") : Pick(
        () => $"({Either(depth - 1)} {Pick("<", "<=", ">", ">=", "==", "!=")} {Either(depth - 1)})",
        () => $"({Truth(depth - 1)} {Pick("&&", "||", "&", "|", "^", "==")} {Truth(depth - 1)})",
        () => $"(!{Truth(depth - 1)})",
        () => $"({Optional(depth - 1)} is {Pick("null", "> 1", "not 0", ">= 1 and < 100", "null or 2")})");

    private string Either(int depth) => Pick(() => Number(depth), () => Optional(depth));

    private string Operator() => Pick("+", "-", "*", "/", "%", "&", "|", "^");

    private string Pick(params string[] choices) => choices[random.Next(choices.Length)];

    private string Pick(params Func<string>[] choices) => choices[random.Next(choices.Length)]();
}
