namespace Joinery.Runtime;

/// <summary>Finds all the invariants that a value breaks, where a check stops at the first. Only a version with other rules can leave such a value.</summary>
internal static class BrokenRules
{
    [ThreadStatic]
    private static List<UpdateRefusedException?>? s_outcomes;

    /// <summary>The refusals that <paramref name="check"/> has for <paramref name="after"/>, and did not have for <paramref name="before"/>.</summary>
    public static IEnumerable<UpdateRefusedException> Between<T>(T before, T after, Action<T> check)
    {
        // By position, as two nested records of one type have invariants of one name.
        var now = Outcomes(after, check);
        var earlier = now.Exists(refusal => refusal is not null) ? Outcomes(before, check) : now;
        return now.Where((_, index) => earlier[index] is null).OfType<UpdateRefusedException>();
    }

    public static IEnumerable<UpdateRefusedException> In<T>(T value, Action<T> check) => Outcomes(value, check).OfType<UpdateRefusedException>();

    /// <summary>Refuses a change that breaks an invariant. One that was broken already may stay so, or it would stop every other commit.</summary>
    public static void RequireNoNew<T>(T before, T after, Action<T> check)
    {
        try
        {
            check(after);
        }
        catch (UpdateRefusedException)
        {
            if (Between(before, after, check).FirstOrDefault() is { } refusal)
            {
                throw refusal;
            }
        }
    }

    /// <summary>Runs one invariant. Its refusal is thrown, unless all are being collected.</summary>
    public static void Judge<T>(T value, Func<T, bool> rule, string name)
    {
        // The rule is the user's code, and any check that it sets off is not part of this one.
        var outcomes = s_outcomes;
        s_outcomes = null;
        UpdateRefusedException? refusal;
        try
        {
            refusal = rule(value) ? null : new("Invariant", name, "it would be false.");
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            refusal = new("Invariant", name, $"it throws {error.GetType().Name}: {error.Message}", error);
        }

        s_outcomes = outcomes;
        if (outcomes is not null)
        {
            outcomes.Add(refusal);
        }
        else if (refusal is not null)
        {
            throw refusal;
        }
    }

    private static List<UpdateRefusedException?> Outcomes<T>(T value, Action<T> check)
    {
        var outcomes = s_outcomes = [];
        try
        {
            check(value);
            return outcomes;
        }
        finally
        {
            s_outcomes = null;
        }
    }
}
