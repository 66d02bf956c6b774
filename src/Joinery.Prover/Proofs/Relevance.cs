using Joinery.Prover.Policies;
using Joinery.Prover.Terms;

namespace Joinery.Prover.Proofs;

/// <summary>Picks the facts that may bear on a goal, in widening rings. Leaving one out can only lose a proof.</summary>
internal sealed class Relevance
{
    private const int Widenings = 3;

    private readonly Theory theory;
    private readonly Facts facts;
    private readonly List<Fact> waiting;
    private readonly List<Term> chosen = [];
    private readonly HashSet<Term> isChosen = [];
    private readonly HashSet<Symbol> known = [];
    private readonly List<Symbol> frontier = [];
    private int widenings;

    public Relevance(Theory theory, Facts facts, IEnumerable<Term> hypotheses, Term denial)
    {
        (this.theory, this.facts) = (theory, facts);
        waiting = [.. hypotheses.SelectMany(facts.In).Distinct()];
        Choose([denial]);
        AddHypotheses();
    }

    public IReadOnlyList<Term> Chosen => chosen;

    /// <summary>Adds the axioms of the unknowns met so far: once, then twice more, and last all but details of tables that never came up. False if there was nothing to add.</summary>
    public bool Widen()
    {
        var before = chosen.Count;
        if (++widenings == Widenings)
        {
            Choose(waiting.Where(fact => !fact.IsDetail).Select(fact => fact.Formula));
        }

        for (var steps = widenings == Widenings ? int.MaxValue : widenings; steps > 0 && frontier.Count > 0; steps--)
        {
            var symbols = frontier.ToList();
            frontier.Clear();
            Choose(symbols.SelectMany(theory.AxiomsOf));
            AddHypotheses();
        }

        return chosen.Count > before;
    }

    private void AddHypotheses()
    {
        for (var count = -1; count != chosen.Count;)
        {
            count = chosen.Count;
            Choose([.. waiting.Where(fact => fact.Subjects.Count == 0 || fact.Subjects.Any(known.Contains)).Select(fact => fact.Formula)]);
        }
    }

    private void Choose(IEnumerable<Term> formulas)
    {
        foreach (var formula in formulas.Where(isChosen.Add))
        {
            chosen.Add(formula);
            frontier.AddRange(facts.Of(formula).Symbols.Where(known.Add));
        }
    }
}
