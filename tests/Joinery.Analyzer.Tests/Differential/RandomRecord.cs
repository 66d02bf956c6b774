namespace Joinery.Analyzer.Tests.Differential;

/// <summary>What a rule can say about a member.</summary>
internal enum Use
{
    Number,
    Flag,
    Set,
    Items,
}

/// <summary>An expression that a rule can read.</summary>
internal sealed record Operand(Use Use, string Text);

/// <summary>Members with random policies.</summary>
internal sealed record RandomRecord(IReadOnlyList<string> Members, IReadOnlyList<Operand> Operands)
{
    public const string Helpers = """
        [Lattice] public partial record Span(int Low, int High) { public Span Merge(Span other) => new(Math.Min(Low, other.Low), Math.Max(High, other.High)); }
        [Replicated] public partial record Inner([Lww] int Last, [MaxWins] int Most);

        """;

    private static readonly (string Declaration, Use Use, string[] Reads)[] Kinds =
    [
        .. new[] { "Lww", "Fww", "Lww(Group = \"l\")", "Fww(Group = \"f\")", "MaxWins", "MinWins", "Additive" }.Select(policy => ($"[{policy}] int", Use.Number, new[] { "" })),
        .. new[] { "Lww", "Fww", "MaxWins", "Additive" }.Select(policy => ($"[{policy}] decimal", Use.Number, new[] { "" })),
        .. new[] { "Lww", "MaxWins", "MinWins" }.Select(policy => ($"[{policy}] int?", Use.Number, new[] { "" })),
        .. new[] { "Lww", "Fww", "Lww(Group = \"l\")", "EnableWins", "DisableWins" }.Select(policy => ($"[{policy}] bool", Use.Flag, new[] { "" })),
        .. new[] { "AddWins", "RemoveWins", "GrowOnly", "Lww" }.Select(policy => ($"[{policy}] ImmutableHashSet<int>", Use.Set, new[] { "" })),
        ("[AddWins] ImmutableHashSet<decimal>", Use.Items, [""]),
        ("[MultiValue] Siblings<int>", Use.Items, [""]),
        ("[Window(2)] Recent<int>", Use.Items, [""]),
        ("Span", Use.Number, [".Low", ".High"]),
        ("Inner", Use.Number, [".Last", ".Most"]),
    ];

    private static readonly (string Declaration, Use Use, string[] Reads)[] CoordinatedKinds =
    [
        .. new[] { "Lww", "MaxWins", "Additive", "Additive", "Additive", "Coordinated", "Coordinated" }.Select(policy => ($"[{policy}] int", Use.Number, new[] { "" })),
        .. new[] { "Min = 0", "Max = 3", "Min = 0, Max = 4" }.Select(bounds => ($"[Escrow({bounds})] int", Use.Number, new[] { "" })),
        .. new[] { "Lww", "EnableWins", "DisableWins", "Coordinated" }.Select(policy => ($"[{policy}] bool", Use.Flag, new[] { "" })),
        .. new[] { "AddWins", "RemoveWins", "GrowOnly" }.Select(policy => ($"[{policy}] ImmutableHashSet<int>", Use.Set, new[] { "" })),
    ];

    public static RandomRecord Of(Random random, string prefix, int count) => Of(random, prefix, count, Kinds);

    /// <summary>Members that an operation can assign, some of them coordinated or in escrow.</summary>
    public static RandomRecord Coordinated(Random random, string prefix, int count) => Of(random, prefix, count, CoordinatedKinds);

    public RandomRecord WithUnique() => new([.. Members, "[Lww, Unique] int Code"], [.. Operands, new(Use.Number, "Code")]);

    public IEnumerable<Operand> Through(string owner) => Operands.Select(operand => operand with { Text = $"{owner}.{operand.Text}" });

    private static RandomRecord Of(Random random, string prefix, int count, (string Declaration, Use Use, string[] Reads)[] choices)
    {
        // Members of one policy are where the less obvious true rules are.
        var common = random.Pick(choices);
        var kinds = Enumerable.Range(0, count).Select(i => (Name: $"{prefix}{i}", Kind: random.Next(3) == 0 ? common : random.Pick(choices))).ToList();
        return new(
            [.. kinds.Select(member => $"{member.Kind.Declaration} {member.Name}")],
            [.. kinds.SelectMany(member => member.Kind.Reads.Select(read => new Operand(member.Kind.Use, member.Name + read)))]);
    }
}

internal static class RandomChoice
{
    public static T Pick<T>(this Random random, params IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];
}
