namespace Joinery.Benchmarks;

/// <summary>One line of the closing table. A measure with no target is neither met nor missed.</summary>
internal sealed record Score(string Measure, string Figure, string Target = "", bool? IsMet = null)
{
    public const string Header = "| Measure | Joinery | Target | Result |\n|---|---|---|---|";

    public override string ToString() => $"| {Measure} | {Figure} | {Target} | {IsMet switch { true => "met", false => "**missed**", null => "" }} |";
}
