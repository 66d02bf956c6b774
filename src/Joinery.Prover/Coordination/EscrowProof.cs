using Joinery.Prover.Policies;
using Joinery.Prover.Proofs;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Coordination;

/// <summary>
/// Proves that a ledger of rights keeps a bound, for any number of replicas and transfers. It shows of every slot that
/// <c>distance = held + given - taken</c> with <c>held >= 0</c>, and of every two that one has taken no more than the other
/// gave it. Summed over the slots, each taking cancels against a gift, so the distance to the bound is not negative.
/// </summary>
/// <param name="reasoner">The solver.</param>
/// <param name="spendsOnlyHeld">The runtime's guard. A test turns it off, to see the proof fail.</param>
internal sealed class EscrowProof(Reasoner reasoner, bool spendsOnlyHeld = true)
{
    public const string Claim = "escrow rights keep each bound";

    private static readonly Unknowns Any = Unknowns.Unbounded("escrow");

    public bool Holds()
    {
        var (a, b, c) = (Arbitrary("a"), Arbitrary("b"), Arbitrary("c"));
        var (me, peer, amount) = (Any["me"].Number(), Any["peer"].Number(), Any["amount"].Number());
        var (own, waiting) = (a.At(me), a.At(peer).Given(me) - a.At(me).Taken(peer));
        Term[] together = [IsSound(a), IsSound(b), IsSound(c), Agree(a, b), Agree(a, c), Agree(b, c)];
        Term[] mine = [.. together, b.At(me).Stamp <= own.Stamp];
        (Term Guard, Slot Written)[] steps =
        [
            (spendsOnlyHeld ? own.Held + amount >= 0 : true, own with { Held = own.Held + amount, Distance = own.Distance + amount }),
            ((amount >= 0) & (amount <= own.Held), own with { Held = own.Held - amount, AllGiven = own.AllGiven + amount, Given = Raised(own.Given, peer, amount) }),
            (true, own with { Held = own.Held + waiting, AllTaken = own.AllTaken + waiting, Taken = Raised(own.Taken, peer, waiting) }),
        ];
        var founded = new Ledger(slot => new(Term.If(slot.Is(me), 1, 0), Term.If(slot.Is(me), amount, 0), Term.If(slot.Is(me), amount, 0), 0, 0, _ => 0, _ => 0));
        var merged = new Ledger(slot => Slot.If(b.At(slot).Stamp > a.At(slot).Stamp, b.At(slot), a.At(slot)));
        return Proves([amount >= 0], IsSound(founded))
            && Proves(together, IsSound(merged) & Agree(merged, c))
            && steps.All(step => new Ledger(slot => Slot.If(slot.Is(me), step.Written with { Stamp = own.Stamp + 1 }, a.At(slot))) is var next
                && Proves([.. mine, step.Guard], IsSound(next) & Agree(next, b)));
    }

    private static Func<Term, Term> Raised(Func<Term, Term> amounts, Term peer, Term by) => other => amounts(other) + Term.If(other.Is(peer), by, 0);

    private static Ledger Arbitrary(string name) => new(slot =>
    {
        Term Part(string part, params Term[] point) => Any[name][part].At([slot, .. point]).Number();
        return new(Part("stamp"), Part("distance"), Part("held"), Part("allGiven"), Part("allTaken"), to => Part("given", to), from => Part("taken", from));
    });

    private static Term IsSound(Ledger ledger) =>
        Term.Forall(1, at => ledger.At(at[0]) is var slot ? (slot.Held >= 0) & slot.Distance.Is(slot.Held + slot.AllGiven - slot.AllTaken) : false)
        & Term.Forall(2, pair => ledger.At(pair[0]).Taken(pair[1]) <= ledger.At(pair[1]).Given(pair[0]));

    // A slot has one writer, whose gifts only grow.
    private static Term Agree(Ledger left, Ledger right) => Term.Forall(2, pair => (left.At(pair[0]), right.At(pair[0])) is var (x, y)
        ? (x.Stamp <= y.Stamp).Implies(x.Given(pair[1]) <= y.Given(pair[1])) & (y.Stamp <= x.Stamp).Implies(y.Given(pair[1]) <= x.Given(pair[1]))
        : false);

    private bool Proves(Term[] given, Term goal) => reasoner.Proves(new Theory(), given, goal);

    private sealed record Ledger(Func<Term, Slot> At);

    private sealed record Slot(Term Stamp, Term Distance, Term Held, Term AllGiven, Term AllTaken, Func<Term, Term> Given, Func<Term, Term> Taken)
    {
        public static Slot If(Term condition, Slot x, Slot y) => new(
            Term.If(condition, x.Stamp, y.Stamp),
            Term.If(condition, x.Distance, y.Distance),
            Term.If(condition, x.Held, y.Held),
            Term.If(condition, x.AllGiven, y.AllGiven),
            Term.If(condition, x.AllTaken, y.AllTaken),
            to => Term.If(condition, x.Given(to), y.Given(to)),
            from => Term.If(condition, x.Taken(from), y.Taken(from)));
    }
}
