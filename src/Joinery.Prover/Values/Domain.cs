using Joinery.Prover.Terms;

namespace Joinery.Prover.Values;

/// <summary>
/// Where a collection can have content. Proofs range over every point. A search lists a few, which may repeat, and so
/// the same code gives formulas without quantifiers.
/// </summary>
public sealed class Domain(int arity, IReadOnlyList<Term[]>? points)
{
    public int Arity => arity;

    /// <summary>Null when the domain is unbounded.</summary>
    public IReadOnlyList<Term[]>? Points => points;

    // Points of an unbounded domain that a commit wrote. A solver tries a quantifier only at terms that it sees, so it is shown these.
    private IReadOnlyList<Term[]> Hints { get; init; } = [];

    private IReadOnlyList<Term[]> Known => points ?? Hints;

    /// <summary>The one point with no coordinates.</summary>
    public static Domain Unit { get; } = new(0, [[]]);

    public static Domain Unbounded(int arity) => new(arity, null);

    public static Domain Empty(int arity) => new(arity, []);

    public static Domain Of(Term[] point) => new(point.Length, [point]);

    public Domain Union(Domain other)
    {
        if (ReferenceEquals(this, other))
        {
            return this;
        }

        List<Term[]> known = [.. Known, .. other.Known.Where(point => !Known.Any(point.SequenceEqual))];
        return points is null || other.Points is null ? new(arity, null) { Hints = known } : new(arity, known);
    }

    /// <summary>The same domain, where a proof should look at a point that is being removed.</summary>
    public Domain Noting(Term[] point) => points is null ? Union(Of(point)) : this;

    /// <summary>Each point followed by each point of the domain that belongs to it.</summary>
    public Domain Nest(Func<Term[], Domain> inner)
    {
        var sample = inner(Term.Placeholders(arity));
        var parts = points?.Select(point => (point, inner(point).Points)).ToList();
        return parts is null || sample.Points is null || parts.Any(part => part.Points is null)
            ? Unbounded(arity + sample.Arity)
            : new(arity + sample.Arity, [.. parts.SelectMany(part => part.Points!.Select(rest => (Term[])[.. part.point, .. rest]))]);
    }

    /// <summary>The body must hold outside the content.</summary>
    public Term All(Func<Term[], Term> body) => Term.And([.. Known.Select(body), points is null ? Term.Forall(arity, body) : true]);

    public Term Any(Func<Term[], Term> body) => !All(point => !body(point));

    /// <summary>The body must be zero outside the content.</summary>
    public Term Sum(string label, Func<Term[], Term> body, Interval assumed = default) => points is null
        ? Term.Sum(arity, label, body, assumed, Hints)
        : Term.Total(points.Select((point, position) =>
            Term.If(Term.Or(points.Take(position).Select(earlier => Term.AllEqual(earlier, point))), 0, body(point))));

    /// <summary>A point that meets the guard and has the lexicographically highest rank. Meaningless if none meets it.</summary>
    public Term[] Best(Func<Term[], Term> guard, Func<Term[], Term[]> rank)
    {
        if (points is null)
        {
            return Term.Best(arity, guard, rank);
        }

        var best = points.Count > 0 ? points[0] : [.. Enumerable.Repeat(Term.Of(0), arity)];
        var (found, highest) = (guard(best), rank(best));
        foreach (var point in points.Skip(1))
        {
            var (meets, own) = (guard(point), rank(point));
            var better = meets & (!found | Term.Precedes(highest, own));
            best = [.. point.Zip(best, (a, b) => Term.If(better, a, b))];
            highest = [.. own.Zip(highest, (a, b) => Term.If(better, a, b))];
            found |= meets;
        }

        return best;
    }
}
