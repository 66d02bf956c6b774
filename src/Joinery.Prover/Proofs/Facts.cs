using Joinery.Prover.Tables;
using Joinery.Prover.Terms;

namespace Joinery.Prover.Proofs;

/// <summary>A formula, and what it speaks of.</summary>
internal sealed class Fact
{
    public Fact(Term formula)
    {
        var applications = Term.PartsOf([formula]).Where(part => part.Op == Op.Apply).ToList();
        List<Symbol> functions = formula.Height == 0 ? [] : [.. applications.Where(part => part.Arguments.Count > 0).Select(part => part.Symbol!).Distinct()];
        List<Symbol> details = [.. functions.Where(symbol => symbol.Name.Contains(TableState.Detail))];
        (Formula, IsDetail, Subjects) = (formula, details.Count > 0, details.Count > 0 ? details : functions);
        Symbols = [.. applications.Select(part => part.Symbol!).Distinct()];
    }

    public Term Formula { get; }

    /// <summary>It is about what a table's incarnations hold.</summary>
    public bool IsDetail { get; }

    /// <summary>It is of no use until one of these has come up. Empty for a fact without quantifiers, which is cheap.</summary>
    public IReadOnlyList<Symbol> Subjects { get; }

    public IReadOnlyList<Symbol> Symbols { get; }
}

/// <summary>One record's hypotheses recur in hundreds of queries, so each is taken apart once.</summary>
internal sealed class Facts
{
    private readonly Dictionary<Term, Fact> whole = [];
    private readonly Dictionary<Term, IReadOnlyList<Fact>> parts = [];

    public Fact Of(Term formula) => whole.TryGetValue(formula, out var fact) ? fact : whole[formula] = new(formula);

    public IReadOnlyList<Fact> In(Term formula) => parts.TryGetValue(formula, out var found) ? found
        : parts[formula] = formula.Op == Op.And ? [.. formula.Arguments.SelectMany(In)] : [.. Conjuncts.Of(formula).Select(Of)];

    /// <summary>Whether the goal is one of the hypotheses, or made of them.</summary>
    public bool AreAmong(Term goal, List<Term> hypotheses) => In(goal).All(part => hypotheses.Exists(hypothesis => In(hypothesis).Contains(part)));
}
