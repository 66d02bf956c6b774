using Joinery.Prover.Terms;

namespace Joinery.Prover.Policies;

/// <summary>Any history. It keeps what is known of the unknowns that stand for derived things, such as which rows are shown.</summary>
public sealed class Theory : World
{
    private static readonly Symbol SawSymbol = new("#saw", Sort.Bool);

    private readonly Dictionary<string, List<Lazy<Term>>> axioms = [];

    public override Term Saw(Term later, Term earlier) => later.Is(earlier) | Term.Apply(SawSymbol, later, earlier);

    /// <summary>The axioms that bear on the formulas. Leaving some out can only lose proofs.</summary>
    /// <param name="formulas">The hypotheses and goal.</param>
    /// <param name="depth">How many times to follow the unknowns that axioms bring in.</param>
    /// <param name="isComplete">Whether a greater depth would add nothing.</param>
    internal IReadOnlyList<Term> AxiomsFor(IEnumerable<Term> formulas, int depth, out bool isComplete)
    {
        var found = new List<Term>();
        var used = new HashSet<string>();
        for (var round = 0; ; round++)
        {
            var next = Term.PartsOf(formulas).Where(part => part.Symbol is not null).SelectMany(part => Owners(part.Symbol!.Name))
                .Where(owner => axioms.ContainsKey(owner) && used.Add(owner)).ToList();
            isComplete = next.Count == 0;
            if (isComplete || round == depth)
            {
                return found;
            }

            formulas = [.. next.SelectMany(owner => axioms[owner]).ToList().Select(axiom => axiom.Value)];
            found.AddRange(formulas);
        }
    }

    /// <summary>States a fact about the unknowns whose names start with the owner's.</summary>
    internal void Know(string owner, Func<Term> axiom)
    {
        if (!axioms.TryGetValue(owner, out var list))
        {
            axioms[owner] = list = [];
        }

        list.Add(new(axiom));
    }

    internal override Func<Term[], Term> Define(string name, int arity, Func<Term[], Term> body)
    {
        var symbol = new Symbol(Fresh(name), Sort.Bool);
        Know(symbol.Name, () => Term.Forall(arity, point => Term.Apply(symbol, point).Is(body(point))));
        return point => Term.Apply(symbol, point);
    }

    private static IEnumerable<string> Owners(string name)
    {
        for (var dot = name.IndexOf('.'); dot >= 0; dot = name.IndexOf('.', dot + 1))
        {
            yield return name.Substring(0, dot);
        }

        yield return name;
    }
}
