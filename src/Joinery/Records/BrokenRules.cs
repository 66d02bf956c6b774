namespace Joinery.Runtime;

/// <summary>Runs a record's check, and finds all the invariants that a value breaks where the check would stop at the first. Only a version with other rules can leave such a value.</summary>
/// <remarks>With a <see cref="RuleMemory"/>, the rules over tables give the same answers from what has changed.</remarks>
internal static class BrokenRules
{
    [ThreadStatic]
    private static Pass? s_pass;

    /// <summary>The refusals that <paramref name="check"/> has for <paramref name="after"/>, and did not have for <paramref name="before"/>.</summary>
    public static IEnumerable<UpdateRefusedException> Between<T>(T before, T after, Action<T> check, RuleMemory? memory = null)
    {
        if (Refusals(after, check, memory) is not { } now)
        {
            return [];
        }

        // By position, as two nested records of one type have invariants of one name.
        var earlier = Refusals(before, check, memory) ?? [];
        return now.ExceptBy(earlier.Select(static broken => broken.Position), static broken => broken.Position).Select(static broken => broken.Refusal);
    }

    public static IEnumerable<UpdateRefusedException> In<T>(T value, Action<T> check, RuleMemory? memory = null) =>
        Refusals(value, check, memory)?.Select(static broken => broken.Refusal) ?? [];

    /// <summary>Refuses a value that breaks an invariant.</summary>
    public static void RequireNone<T>(T value, Action<T> check, RuleMemory? memory)
    {
        if (memory is null)
        {
            check(value);
        }
        else if (Refusals(value, check, memory) is [var first, ..])
        {
            throw first.Refusal;
        }
    }

    /// <summary>Refuses a change that breaks an invariant. One that was broken already may stay so, or it would stop every other commit.</summary>
    public static void RequireNoNew<T>(T before, T after, Action<T> check, RuleMemory? memory = null)
    {
        if ((memory is not null || !Passes(after, check)) && Between(before, after, check, memory).FirstOrDefault() is { } refusal)
        {
            throw refusal;
        }
    }

    /// <summary>Runs one invariant. Its refusal is thrown, unless all are being collected.</summary>
    public static void Judge<T>(T value, Func<T, bool> rule, string name)
    {
        if (s_pass is not { } pass)
        {
            if (RefusalOf(value, rule, null, name) is { } refusal)
            {
                throw refusal;
            }

            return;
        }

        // The rule is the user's code, and any check that it sets off is not part of this one.
        s_pass = null;
        if (RefusalOf(value, rule, pass.Memory?.ScopeAt(pass.Position, value, name), name) is { } found)
        {
            (pass.Found ??= []).Add((pass.Position, found));
        }

        pass.Position++;
        s_pass = pass;
    }

    private static bool Passes<T>(T value, Action<T> check)
    {
        try
        {
            check(value);
            return true;
        }
        catch (UpdateRefusedException)
        {
            return false;
        }
    }

    private static UpdateRefusedException? RefusalOf<T>(T value, Func<T, bool> rule, RuleScope<T>? scope, string name)
    {
        try
        {
            return (scope is null ? rule(value) : scope.Holds(value)) ? null : new("Invariant", name, "it would be false.");
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return new("Invariant", name, $"it throws {error.GetType().Name}: {error.Message}", error);
        }
    }

    private static List<(int Position, UpdateRefusedException Refusal)>? Refusals<T>(T value, Action<T> check, RuleMemory? memory)
    {
        var pass = new Pass(memory);
        memory?.Turn.Enter();
        try
        {
            s_pass = pass;
            check(value);
            return pass.Found;
        }
        finally
        {
            s_pass = null;
            memory?.Turn.Exit();
        }
    }

    /// <summary>One run of a check that collects its refusals.</summary>
    private sealed class Pass(RuleMemory? memory)
    {
        public RuleMemory? Memory => memory;

        public int Position { get; set; }

        public List<(int Position, UpdateRefusedException Refusal)>? Found { get; set; }
    }
}
