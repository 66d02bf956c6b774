namespace Joinery.Prover.Terms;

/// <summary>
/// The variables of the binders that this thread is building. They differ from those of every enclosing binder, but
/// binders side by side get the same ones, so what was worked out for a row under one quantifier is remembered under the next.
/// </summary>
/// <remarks>A term with such a variable may outlive its binder only in a memo whose key has that variable too.</remarks>
internal static class OpenVariables
{
    [ThreadStatic]
    private static List<Term>? variables;

    [ThreadStatic]
    private static int lent;

    /// <summary>The body's value if it is plainly the same at every point, or else null.</summary>
    public static Term? ConstantOf(int arity, Func<Term[], Term> body) => Lend(arity, point => [body(point)]).Body[0] is { IsConstant: true } constant ? constant : null;

    /// <summary>Whether the body is plainly false at every point.</summary>
    public static bool IsNever(int arity, Func<Term[], Term> body) => ConstantOf(arity, body) is { IsFalse: true };

    public static (Term[] Point, Term[] Body) Lend(int count, Func<Term[], Term[]> build)
    {
        variables ??= [];
        if (variables.Count < lent + count)
        {
            variables.AddRange(Term.Placeholders(lent + count - variables.Count));
        }

        var point = new Term[count];
        variables.CopyTo(lent, point, 0, count);
        lent += count;
        try
        {
            return (point, build(point));
        }
        finally
        {
            lent -= count;
        }
    }
}
