using Joinery.Prover.Policies;
using Joinery.Prover.Terms;

namespace Joinery.Prover.Proofs;

/// <summary>Picks the facts that may bear on a goal, in widening rings. Leaving one out can only lose a proof.</summary>
internal sealed class Relevance
{
    private readonly Theory theory;
    private readonly List<(Term Formula, HashSet<Symbol> Subjects)> waiting;
    private readonly List<Term> chosen = [];
    private readonly HashSet<Term> isChosen = [];
    private readonly HashSet<Symbol> known = [];
    private readonly List<Symbol> frontier = [];

    public Relevance(Theory theory, IEnumerable<Term> hypotheses, Term denial)
    {
        this.theory = theory;
        waiting = [.. hypotheses.SelectMany(Conjuncts.Of).Distinct().Select(formula => (formula, Subjects(formula)))];
        Choose([denial]);
        AddHypotheses();
    }

    public IReadOnlyList<Term> Chosen => chosen;

    /// <summary>Adds the axioms of the unknowns met so far, some number of times. False if there were none.</summary>
    public bool Widen(int rings)
    {
        var before = chosen.Count;
        for (; rings > 0 && frontier.Count > 0; rings--)
        {
            var symbols = frontier.ToList();
            frontier.Clear();
            Choose(symbols.SelectMany(theory.AxiomsOf));
            AddHypotheses();
        }

        return chosen.Count > before;
    }

    // A fact about what a table stores waits until the details that it speaks of have come up. The rest is cheap or needed.
    private static HashSet<Symbol> Subjects(Term formula) =>
        [.. Theory.SymbolsIn(formula).Where(symbol => symbol.Name.Contains(Tables.TableState.Detail))];

    private void AddHypotheses()
    {
        for (var count = -1; count != chosen.Count;)
        {
            count = chosen.Count;
            Choose([.. waiting.Where(fact => fact.Subjects.Count == 0 || fact.Subjects.Overlaps(known)).Select(fact => fact.Formula)]);
        }
    }

    private void Choose(IEnumerable<Term> formulas)
    {
        foreach (var formula in formulas.Where(isChosen.Add))
        {
            chosen.Add(formula);
            frontier.AddRange(Term.PartsOf([formula]).Select(part => part.Symbol).OfType<Symbol>().Where(known.Add));
        }
    }
}
