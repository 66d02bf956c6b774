using Joinery.Prover.Terms;

namespace Joinery.Prover.Policies;

/// <summary>Any history. It keeps what is known of the unknowns that stand for derived things, such as which rows are shown.</summary>
public sealed class Theory : World
{
    private static readonly Symbol SawSymbol = new("#saw", Sort.Bool);

    private readonly Dictionary<string, List<Lazy<IReadOnlyList<Axiom>>>> axioms = [];

    public override Term Saw(Term later, Term earlier) => later.Is(earlier) | Term.Apply(SawSymbol, later, earlier);

    /// <summary>The axioms about an unknown.</summary>
    internal IEnumerable<Term> AxiomsOf(Symbol symbol) => Owners(symbol.Name).Where(axioms.ContainsKey).SelectMany(owner => axioms[owner].ToList())
        .SelectMany(group => group.Value).Where(axiom => axiom.Symbols?.Contains(symbol) ?? true).Select(axiom => axiom.Formula);

    /// <summary>States a fact that bears on all unknowns whose names start with the owner's.</summary>
    internal void Know(string owner, Func<Term> axiom) => Add(owner, () => [new(axiom(), null)]);

    /// <summary>States facts that each bear on those of the owner's unknowns that they mention.</summary>
    internal void KnowOfParts(string owner, Func<IEnumerable<Term>> facts) => Add(owner, () => [.. facts().Select(fact => new Axiom(fact, SymbolsIn(fact)))]);

    internal override Func<Term[], Term> Name(string name, int arity, Func<Term[], Term> body) =>
        OpenVariables.ConstantOf(arity, body) is { } constant ? _ => constant : Define(name, arity, body);

    internal override Func<Term[], Term> Define(string name, int arity, Func<Term[], Term> body)
    {
        var symbol = new Symbol(Fresh(name), Sort.Bool);
        Know(symbol.Name, () => Term.Forall(arity, point => Term.Apply(symbol, point).Is(body(point))));
        return point => Term.Apply(symbol, point);
    }

    internal static HashSet<Symbol> SymbolsIn(Term formula) => [.. Term.PartsOf([formula]).Select(part => part.Symbol).OfType<Symbol>()];

    private static IEnumerable<string> Owners(string name)
    {
        for (var dot = name.IndexOf('.'); dot >= 0; dot = name.IndexOf('.', dot + 1))
        {
            yield return name.Substring(0, dot);
        }

        yield return name;
    }

    private void Add(string owner, Func<IReadOnlyList<Axiom>> group)
    {
        if (!axioms.TryGetValue(owner, out var list))
        {
            axioms[owner] = list = [];
        }

        list.Add(new(group));
    }

    private sealed record Axiom(Term Formula, HashSet<Symbol>? Symbols);
}
