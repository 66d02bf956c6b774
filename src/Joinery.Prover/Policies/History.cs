using Joinery.Prover.Terms;

namespace Joinery.Prover.Policies;

/// <summary>One run. Commits are stamped 1, 2, 3 and so on in the order of their clocks, and 1 writes the initial value.</summary>
public sealed class History : World
{
    private readonly List<IReadOnlyCollection<int>> pasts = [[1]];

    public Writer First => new(this, 1, 0, 1);

    /// <param name="replica">From 1 up.</param>
    /// <param name="past">The stamps that the replica has seen.</param>
    public Writer Next(int replica, IEnumerable<int> past)
    {
        pasts.Add([.. past, pasts.Count + 1]);
        return new(this, pasts.Count, replica, 1);
    }

    public override Term Saw(Term later, Term earlier) =>
        Term.Or(pasts.Select((past, i) => later.Is(i + 1) & Term.Or(past.Select(seen => earlier.Is(seen)))));

    internal override Func<Term[], Term> Define(string name, int arity, Func<Term[], Term> body) => Memo.Of(body);
}
