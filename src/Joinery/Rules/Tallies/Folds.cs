namespace Joinery.Runtime;

/// <summary>The two ways to get a fold's result.</summary>
internal static class Folds
{
    /// <summary>Runs the LINQ operator itself.</summary>
    public static object? Run<TValue>(RuleFold fold, IEnumerable<TValue> values) => fold switch
    {
        // With no predicate, Any may answer from a count, and so miss that the first value throws.
        RuleFold.Any => values.Any(static _ => true),
        RuleFold.Count => values.Count(),
        RuleFold.DistinctCount => values.Distinct().Count(),
        RuleFold.Min => values.Min(),
        RuleFold.Max => values.Max(),
        _ when typeof(TValue) == typeof(int) => ((IEnumerable<int>)values).Sum(),
        _ when typeof(TValue) == typeof(long) => ((IEnumerable<long>)values).Sum(),
        _ => (object)((IEnumerable<decimal>)values).Sum(),
    };

    public static Tally<TValue> NewTally<TValue>(RuleFold fold) => fold switch
    {
        RuleFold.Any or RuleFold.Count => new CountTally<TValue>(fold),
        RuleFold.DistinctCount => new DistinctTally<TValue>(),
        RuleFold.Min or RuleFold.Max => new ExtremeTally<TValue>(fold),
        _ when typeof(TValue) == typeof(int) => (Tally<TValue>)(object)new IntegerTally<int>(),
        _ when typeof(TValue) == typeof(long) => (Tally<TValue>)(object)new IntegerTally<long>(),
        _ => (Tally<TValue>)(object)new DecimalTally(),
    };
}
