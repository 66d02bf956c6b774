namespace Joinery.Benchmarks.Builds;

/// <summary>Members that belong together, and a rule that merging keeps. {0} and {1} are their names, {2} is a limit.</summary>
internal sealed record Feature(string Members, string Rule = null)
{
    public static Feature[] Plain { get; } =
    [
        new("[Lww] string {0}"),
        new("[Lww] string? {0}"),
        new("[Lww] decimal {0}"),
        new("[Fww] Guid {0}"),
        new("[Additive] long {0}"),
        new("[EnableWins] bool {0}"),
        new("[DisableWins] bool {0}"),
        new("[MinWins] DateOnly {0}"),
        new("[MultiValue] Siblings<string> {0}"),
        new("[AddWins] ImmutableHashSet<string> {0}"),
    ];

    public static Feature[] WithRules { get; } =
    [
        new("[Lww] int {0}", "{0} >= 0 && {0} <= {2}"),
        new("[Lww] string {0}", "{0}.Length <= {2}"),
        new("[Lww(Group = \"period\")] DateOnly {0}, [Lww(Group = \"period\")] DateOnly {1}", "{0} <= {1}"),
        new("[MaxWins] long {0}, [MaxWins] long {1}", "{0} <= {1}"),
        new("[MultiValue] Siblings<int> {0}", "{0}.All(item => item <= {2})"),
        new("[AddWins] ImmutableHashSet<int> {0}", "{0}.All(item => item >= {2})"),
        new("[GrowOnly] ImmutableHashSet<int> {0}, [GrowOnly] ImmutableHashSet<int> {1}", "{0}.All(item => {1}.Contains(item))"),
        new("[Escrow(Min = 0)] int {0}", "{0} >= 0"),
    ];
}
