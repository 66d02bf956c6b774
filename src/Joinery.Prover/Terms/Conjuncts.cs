namespace Joinery.Prover.Terms;

internal static class Conjuncts
{
    private const int DeepestTightened = 4;

    /// <summary>Smaller formulas that together say the same, so that each can be used or proved alone.</summary>
    public static IEnumerable<Term> Of(Term formula) => formula switch
    {
        { IsTrue: true } => [],
        { Op: Op.And } => formula.Arguments.SelectMany(Of),
        { Op: Op.Not, Arguments: [{ Op: Op.Or } denied] } => denied.Arguments.SelectMany(part => Of(!part)),
        { Op: Op.Or } when formula.Arguments[formula.Arguments.Count - 1] is { Op: Op.And or Op.Forall } last =>
            Of(last).Select(part => Term.Or([.. formula.Arguments.Take(formula.Arguments.Count - 1), part])),
        { Op: Op.Forall } when Of(formula.Arguments[0]).ToList() is { Count: > 1 } parts => parts.Select(formula.Over),
        _ => [formula],
    };

    /// <summary>
    /// The same conjunction, where a conjunct that recurs inside another is taken as true there. Each is simplified only by
    /// smaller ones, so no two cancel each other. A rule that can throw then no longer mentions the order of an enumeration,
    /// which is a new unknown at each call and would hide that two calls say the same.
    /// </summary>
    public static Term Tightened(Term formula)
    {
        // Searches compare no formulas, and theirs have no quantifiers.
        if (formula.Height == 0)
        {
            return formula;
        }

        List<Term> parts = [.. Outermost(formula)];
        HashSet<Term> known = [.. parts];
        Term Inside(Term term, int depth) => depth > 0 && term.Op is Op.And or Op.Or or Op.Not
            && term.Arguments.Select(argument => known.Contains(argument) ? Term.True : Inside(argument, depth - 1)).ToList() is var arguments && !arguments.SequenceEqual(term.Arguments)
            ? term.With(arguments)
            : term;
        var tightened = parts.ConvertAll(part => Inside(part, DeepestTightened));
        return tightened.SequenceEqual(parts) ? formula : Term.And(tightened);
    }

    private static IEnumerable<Term> Outermost(Term formula) => formula switch
    {
        { Op: Op.And } => formula.Arguments.SelectMany(Outermost),
        { Op: Op.Not, Arguments: [{ Op: Op.Or } denied] } => denied.Arguments.SelectMany(part => Outermost(!part)),
        _ => [formula],
    };
}
