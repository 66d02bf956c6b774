using System.Runtime.CompilerServices;

namespace Joinery.Prover.Terms;

public sealed partial class Term
{
    private static long placeholders;

    public static Term Forall(int arity, Func<Term[], Term> body) =>
        Bind(Op.Forall, arity, point => [body(point).Expect(Sort.Bool)], label: null)[0];

    public static Term Exists(int arity, Func<Term[], Term> body) => !Forall(arity, point => !body(point));

    /// <inheritdoc cref="Op.Sum"/>
    /// <remarks>The hints are points where this sum may differ from others with its label. They follow the body as arguments, and do not affect the value.</remarks>
    public static Term Sum(int arity, string label, Func<Term[], Term> body, Interval assumed = default, IEnumerable<Term[]>? hints = null) =>
        Bind(Op.Sum, arity, point => [body(point).Expect(Sort.Number), .. (hints ?? []).SelectMany(hint => hint)], label, assumed)[0];

    /// <summary>A point that meets the guard, which finitely many may, and that none of them outranks. Unspecified if there is none.</summary>
    public static Term[] Best(int arity, Func<Term[], Term> guard, Func<Term[], IEnumerable<Term>> rank) =>
        arity == 0 ? [] : Bind(Op.Best, arity, point => [guard(point), .. rank(point)], label: null);

    /// <summary>The arguments of a binder, at a point.</summary>
    public Term[] At(IReadOnlyList<Term> point) => new Replacement(bound, [.. point], simplifies: true).In(arguments);

    /// <summary>Replaces free variables.</summary>
    public static Term[] Substitute(IEnumerable<Term> terms, IReadOnlyDictionary<Term, Term> replacements) =>
        new Replacement([.. replacements.Keys], [.. replacements.Values], simplifies: true).In([.. terms]);

    /// <summary>The same kind of binder over other arguments.</summary>
    public Term Rebind(Func<Term[], Term[]> arguments) => Bind(Op, Bound.Count, arguments, Label, Range)[(int)Number];

    /// <summary>The same operation on other arguments. Not for binders.</summary>
    public Term With(IReadOnlyList<Term> arguments) => Op switch
    {
        Op.Constant or Op.Variable => this,
        Op.Apply => Apply(Symbol!, arguments),
        Op.Not => !arguments[0],
        Op.And => And(arguments),
        Op.Or => Or(arguments),
        Op.If => If(arguments[0], arguments[1], arguments[2]),
        Op.Equal => arguments[0].Is(arguments[1]),
        Op.AtMost => arguments[0] <= arguments[1],
        Op.Add => arguments[0] + arguments[1],
        Op.Multiply => arguments[0] * arguments[1],
        Op.Divide => Divide(arguments[0], arguments[1]),
        Op.Remainder => Remainder(arguments[0], arguments[1]),
        Op.BitAnd => BitAnd(arguments[0], arguments[1]),
        Op.BitOr => BitOr(arguments[0], arguments[1]),
        Op.BitXor => BitXor(arguments[0], arguments[1]),
        _ => throw new InvalidOperationException($"{Op} binds variables."),
    };

    /// <summary>Numeric variables that are distinct from all others, to be bound or substituted later.</summary>
    public static Term[] Placeholders(int count)
    {
        var variables = new Term[count];
        for (var i = 0; i < count; i++)
        {
            variables[i] = new(Op.Variable, Sort.Number, [], number: Interlocked.Increment(ref placeholders));
        }

        return variables;
    }

    /// <summary>The same quantifier over a part of its body.</summary>
    internal Term Over(Term part) =>
        bound[0].Height == 1 && part.Mentions(bound) ? new(Op.Forall, Sort.Bool, [part], bound: bound)
        : Forall(bound.Length, point => new Replacement(bound, point, simplifies: true).In([part])[0]);

    private static Term[] Bind(Op op, int arity, Func<Term[], Term[]> build, string? label, Interval range = default)
    {
        var (point, body) = OpenVariables.Lend(arity, build);
        if (arity == 0 || (op == Op.Forall && !body[0].Mentions(point)) || (op == Op.Sum && body[0].Equals(Of(0))))
        {
            return body;
        }

        var height = body.Max(term => term.Height) + 1;
        Term[] bound = [.. point.Select((_, position) => new Term(Op.Variable, Sort.Number, [], number: position, height: height))];

        // Unlike substitution this keeps the structure: the new variables are higher than every binder inside.
        var renamed = new Replacement(point, bound, simplifies: false).In(body);
        return op switch
        {
            Op.Forall => [new(op, Sort.Bool, renamed, bound: bound)],
            Op.Sum => [new(op, Sort.Number, renamed, range, bound: bound, label: label)],
            _ => [.. bound.Select((_, position) => new Term(op, Sort.Number, renamed, number: position, bound: bound))],
        };
    }

    internal bool Mentions(Term[] variables)
    {
        foreach (var variable in free)
        {
            if (IndexOf(variables, variable) >= 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Replaces free variables all at once. Of two with one name, the first counts.</summary>
    private sealed class Replacement(Term[] from, Term[] to, bool simplifies)
    {
        private readonly Dictionary<Term, Term> done = [];

        public Term[] In(Term[] terms)
        {
            var results = new Term[terms.Length];
            for (var i = 0; i < terms.Length; i++)
            {
                results[i] = In(terms[i]);
            }

            return results;
        }

        private Term In(Term term)
        {
            if (term.Op == Op.Variable)
            {
                return IndexOf(from, term) is >= 0 and var position ? to[position] : term;
            }

            if (!term.Mentions(from))
            {
                return term;
            }

            if (!done.TryGetValue(term, out var result))
            {
                RuntimeHelpers.EnsureSufficientExecutionStack();
                done[term] = result = !simplifies ? new(term.Op, term.Sort, In(term.arguments), term.Range, term.Number, term.Symbol, term.bound, term.Label)
                    : term.bound.Length == 0 ? term.With(In(term.arguments))
                    : Under(term);
            }

            return result;
        }

        private Term Under(Term binder) => binder.Rebind(point => new Replacement([.. binder.bound, .. from], [.. point, .. to], simplifies).In(binder.arguments));
    }
}
