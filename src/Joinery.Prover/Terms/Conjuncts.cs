namespace Joinery.Prover.Terms;

internal static class Conjuncts
{
    /// <summary>Smaller formulas that together say the same, so that each can be used or proved alone.</summary>
    public static IEnumerable<Term> Of(Term formula) => formula switch
    {
        { IsTrue: true } => [],
        { Op: Op.And } => formula.Arguments.SelectMany(Of),
        { Op: Op.Not, Arguments: [{ Op: Op.Or } denied] } => denied.Arguments.SelectMany(part => Of(!part)),
        { Op: Op.Or } when formula.Arguments[formula.Arguments.Count - 1] is { Op: Op.And or Op.Forall } last =>
            Of(last).Select(part => Term.Or([.. formula.Arguments.Take(formula.Arguments.Count - 1), part])),
        { Op: Op.Forall } when Term.Placeholders(formula.Bound.Count) is var point && Of(formula.At(point)[0]).ToList() is { Count: > 1 } parts =>
            parts.Select(part => Term.Forall(point.Length, bound => Term.Substitute([part], point.Zip(bound, (from, to) => (from, to)).ToDictionary(pair => pair.from, pair => pair.to))[0])),
        _ => [formula],
    };
}
