using Joinery.Prover.Coordination;
using Joinery.Prover.Search;

namespace Joinery.Analyzer.Reporting;

internal enum Standing
{
    Refuted,
    NotProved,
    Proved,
}

/// <summary>One thing that a proof would show.</summary>
internal sealed record Claim(string Text, Standing Standing);

/// <summary>A diagnostic, with all that belongs to it.</summary>
internal sealed record Problem(string Id, string Message, string Place, string Link)
{
    public Timeline? Timeline { get; init; }

    public IReadOnlyList<string> Repairs { get; init; } = [];

    public string? Replay { get; init; }
}

/// <summary>What the report says of one type, as plain data.</summary>
internal sealed record TypeReport(string Name, string Kind, string Place, Standing Standing)
{
    /// <summary>Why it is not proved, where no problem of its own says so.</summary>
    public string? Note { get; init; }

    public IReadOnlyList<Claim> Claims { get; init; } = [];

    public IReadOnlyList<string> Assumptions { get; init; } = [];

    public IReadOnlyList<Problem> Problems { get; init; } = [];

    public ExclusionTable? Exclusions { get; init; }
}
