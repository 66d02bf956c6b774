using System.Globalization;
using Joinery.Prover.Terms;

namespace Joinery.Prover.Policies;

/// <summary>What states are reasoned about in: any history at all for a proof, or one known run for a search.</summary>
public abstract class World
{
    private int names;

    /// <summary>Whether the commit with the first stamp had seen the second, or is it.</summary>
    public abstract Term Saw(Term later, Term earlier);

    /// <summary>A predicate that equals the body at every point.</summary>
    internal abstract Func<Term[], Term> Define(string name, int arity, Func<Term[], Term> body);

    /// <summary>Like <see cref="Define"/>, but it looks at the body at once, and a constant stays one.</summary>
    internal virtual Func<Term[], Term> Name(string name, int arity, Func<Term[], Term> body) => Define(name, arity, body);

    /// <summary>The least predicates that satisfy monotone equations, or in a proof any that do.</summary>
    /// <param name="name">For reading queries.</param>
    /// <param name="domains">Where each predicate can hold.</param>
    /// <param name="isRecursive">Whether a predicate depends on itself, directly or not.</param>
    /// <param name="equation">The predicate with an index at a point, given all of them.</param>
    internal Func<Term[], Term>[] Solve(string name, IReadOnlyList<Values.Domain> domains, bool isRecursive, Func<int, Term[], Func<Term[], Term>[], Term> equation)
    {
        var solution = new Func<Term[], Term>[domains.Count];
        if (!isRecursive || this is Theory)
        {
            foreach (var i in Enumerable.Range(0, domains.Count))
            {
                // Without recursion each is made when first needed, so that one which is plainly false stays so.
                var defined = new Lazy<Func<Term[], Term>>(() => isRecursive
                    ? Define(name, domains[i].Arity, point => equation(i, point, solution))
                    : Name(name, domains[i].Arity, point => equation(i, point, solution)));
                solution[i] = point => defined.Value(point);
            }

            return solution;
        }

        solution = [.. domains.Select(_ => (Func<Term[], Term>)(_ => false))];
        for (var round = domains.Sum(domain => domain.Points!.Count); round > 0; round--)
        {
            var previous = solution;
            solution = [.. domains.Select((_, i) => Memo.Of(point => equation(i, point, previous)))];
        }

        return solution;
    }

    internal string Fresh(string name) => name + "#" + NextNumber().ToString(CultureInfo.InvariantCulture);

    internal int NextNumber() => ++names;
}
