using Joinery.Prover.Policies;
using Joinery.Prover.Solving;
using Joinery.Prover.Terms;

namespace Joinery.Prover.Proofs;

/// <summary>The one place where a claim becomes queries: it is proved if its negation, with true facts, is unsatisfiable.</summary>
internal sealed class Reasoner(Inquiry inquiry, long budget)
{
    private const int QuickShare = 10;
    private const int GlanceShare = 40;

    // Once several queries have had their whole budget in vain, more of that kind would only keep the build waiting.
    private const int MostFailedProofs = 8;
    private const int MostFailedGuesses = 3;

    private static readonly Instantiation[] Thorough = [Instantiation.AllTerms, Instantiation.Models];

    private readonly Facts facts = new();
    private readonly Skolems skolems = new();
    private int failedGuesses;
    private int failedProofs;

    public Reasoner(ISolver solver, long budget, CancellationToken cancellation)
        : this(new Inquiry(solver, new(), meter: null, cancellation), budget)
    {
    }

    /// <inheritdoc cref="Tries"/>
    public bool Proves(Theory theory, IEnumerable<Term> hypotheses, Term goal, Effort effort = Effort.Full) => Proves(Tries(theory, hypotheses, goal, effort));

    /// <inheritdoc cref="Inquiry.Proves"/>
    public bool Proves(IEnumerable<Try> claim) => inquiry.Proves(claim);

    /// <inheritdoc cref="Inquiry.ProvesEach"/>
    public List<bool> ProvesEach(IEnumerable<IEnumerable<Try>> claims) => inquiry.ProvesEach(claims);

    /// <inheritdoc cref="Inquiry.ProvesAll"/>
    public bool ProvesAll(IEnumerable<IEnumerable<Try>> claims) => inquiry.ProvesAll(claims);

    /// <summary>Ways to prove a goal, each built only once those before it have failed.</summary>
    /// <param name="theory">What is known of derived unknowns.</param>
    /// <param name="hypotheses">What may be assumed.</param>
    /// <param name="goal">What must follow.</param>
    /// <param name="effort">How hard to try.</param>
    /// <param name="rings">Which selections of the facts to try.</param>
    public IEnumerable<Try> Tries(Theory theory, IEnumerable<Term> hypotheses, Term goal, Effort effort = Effort.Full, Rings rings = Rings.All)
    {
        var given = hypotheses.ToList();
        if (goal.IsTrue || given.Contains(Term.False) || facts.AreAmong(goal, given))
        {
            yield return Try.Needless;
            yield break;
        }

        var points = new List<Term[]>();
        var relevance = new Relevance(theory, facts, given, !Skolems.Open(goal, points));
        effort = effort == Effort.Full && failedProofs >= MostFailedProofs ? Effort.Quick : effort;
        var early = budget / (effort == Effort.Glance ? GlanceShare : QuickShare);

        // A ring that adds nothing is the one before it, and is tried if either is wanted.
        var (chosen, isWanted) = (relevance.Chosen.ToList(), false);
        for (var ring = Rings.Bare; ring < Rings.Widest; ring = (Rings)((int)ring << 1))
        {
            isWanted |= (rings & ring) != 0;
            var isLast = rings < (Rings)((int)ring << 1);
            if (isLast || relevance.Widen())
            {
                if (isWanted)
                {
                    yield return new(new(Lower(chosen, points).Plain, early));
                }

                if (isLast)
                {
                    yield break;
                }

                (chosen, isWanted) = ([.. relevance.Chosen], false);
            }
        }

        var (plain, thorough) = Lower(chosen, points);
        var limit = effort == Effort.Full ? budget : early;
        var last = new Try(new(plain, limit));
        yield return last;
        if (rings == Rings.Widest)
        {
            yield break;
        }

        if (thorough() is var withMoreSums && !withMoreSums.SequenceEqual(plain))
        {
            yield return last = new(new(withMoreSums, limit));
        }

        foreach (var instantiation in effort != Effort.Full || plain.TrueForAll(assertion => assertion.Height == 0) ? [] : Thorough)
        {
            if (last.Result == Satisfiability.Unknown)
            {
                yield return last = new(new(plain, 3 * budget / QuickShare, Instantiation: instantiation));
            }
        }

        failedProofs += last.Result == Satisfiability.Unknown && effort == Effort.Full ? 1 : 0;
    }

    /// <summary>The solver's values for a formula without quantifiers. They count only once replayed.</summary>
    /// <param name="assertions">The formula.</param>
    /// <param name="quickly">Give up early: an answer is at hand, and this one would only be plainer.</param>
    public Interpreter? Guess(IReadOnlyList<Term> assertions, bool quickly = false)
    {
        if (failedGuesses == MostFailedGuesses || assertions.Any(assertion => assertion.IsFalse))
        {
            return null;
        }

        var answer = inquiry.Ask(new(assertions, quickly ? budget / QuickShare : budget, WantsModel: true));
        failedGuesses += answer.Result == Satisfiability.Unknown && !quickly ? 1 : 0;
        return answer.Result == Satisfiability.Satisfiable ? new(answer.Model) : null;
    }

    // The second form has more facts about sums, which cost more to state and to use.
    private (List<Term> Plain, Func<List<Term>> Thorough) Lower(IReadOnlyList<Term> formulas, List<Term[]> points)
    {
        var lowering = new Lowering();
        List<Term> lowered = [.. skolems.WithInstances(formulas, points).Select(lowering.Lower)];
        return ([.. lowered, .. lowering.Facts(thorough: false)], () => [.. lowered, .. lowering.Facts(thorough: true)]);
    }
}
