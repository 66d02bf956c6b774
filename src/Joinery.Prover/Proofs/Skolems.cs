using System.Globalization;
using Joinery.Prover.Terms;

namespace Joinery.Prover.Proofs;

/// <summary>A claim about all rows is proved of one unknown row. The solver is then shown what the hypotheses say of that row, which it can miss.</summary>
internal sealed class Skolems
{
    private const int MostPoints = 6;

    // Goals number their points alike, so the same instances recur from query to query.
    private readonly Dictionary<Term, Func<Term[], Term>> instances = [];

    /// <summary>The goal with fresh unknowns in place of its outer universal variables. It follows from anything exactly when the goal does.</summary>
    public static Term Open(Term goal, List<Term[]> points) => Open(goal, points, isAffirmed: true, []);

    /// <summary>The formulas, and what their universal parts say at the points.</summary>
    public IEnumerable<Term> WithInstances(IReadOnlyList<Term> formulas, List<Term[]> points) => points.Count > MostPoints ? formulas : formulas.Concat(
        from formula in formulas
        where formula.Op == Op.Forall
        from point in points
        where point.Length == formula.Bound.Count
        select InstancesOf(formula)(point));

    private static Term Open(Term part, List<Term[]> points, bool isAffirmed, Dictionary<(Term, bool), Term> done)
    {
        if (part.Height == 0 || done.TryGetValue((part, isAffirmed), out var result))
        {
            return part.Height == 0 ? part : done[(part, isAffirmed)];
        }

        if (part.Op == Op.Forall && isAffirmed)
        {
            var number = points.Count.ToString(CultureInfo.InvariantCulture);
            Term[] point = [.. part.Bound.Select((_, i) => Term.Apply(new($"#any{number}.{i.ToString(CultureInfo.InvariantCulture)}", Sort.Number)))];
            points.Add(point);
            result = Open(part.At(point)[0], points, isAffirmed, done);
        }
        else
        {
            result = part.Op is Op.And or Op.Or or Op.Not ? part.With([.. part.Arguments.Select(argument => Open(argument, points, isAffirmed != (part.Op == Op.Not), done))]) : part;
        }

        return done[(part, isAffirmed)] = result;
    }

    private Func<Term[], Term> InstancesOf(Term formula) =>
        instances.TryGetValue(formula, out var known) ? known : instances[formula] = Memo.Of(point => formula.At(point)[0]);
}
