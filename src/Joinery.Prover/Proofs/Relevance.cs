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

    /// <summary>Adds all but details of tables that never came up. False if there was nothing to add.</summary>
    public bool WidenFully()
    {
        var before = chosen.Count;
        Choose([.. waiting.Where(fact => !fact.Subjects.Any(IsDetail)).Select(fact => fact.Formula)]);
        Widen(int.MaxValue);
        return chosen.Count > before;
    }

    /// <summary>Whether the formula is one of the hypotheses, or made of them.</summary>
    public bool Includes(Term formula) => Conjuncts.Of(formula).All(part => waiting.Any(fact => fact.Formula.Equals(part)));

    private static bool IsDetail(Symbol symbol) => symbol.Name.Contains(Tables.TableState.Detail);

    // A fact waits until one of the functions that it speaks of has come up, and a fact about a table's details until one of those has.
    private static HashSet<Symbol> Subjects(Term formula)
    {
        var functions = Term.PartsOf([formula]).Where(part => part is { Op: Op.Apply, Arguments.Count: > 0 }).Select(part => part.Symbol!).ToList();
        return formula.Height == 0 ? [] : [.. functions.Any(IsDetail) ? functions.Where(IsDetail) : functions];
    }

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
