namespace Joinery.Analyzer.Tests.Differential;

/// <summary>A table of a random model. <paramref name="Parent"/> is the table that its foreign key names, if it has one.</summary>
internal sealed record RandomTable(int Index, RandomRecord Row, int? Parent)
{
    public string Name => $"Rows{Index}";

    public bool IsKeyOptional => Index <= Parent;
}
