using Joinery.Prover.Policies;
using Joinery.Prover.Solving;
using Joinery.Prover.Terms;

namespace Joinery.Prover.Proofs;

/// <summary>The solver hung, died or reported an error.</summary>
internal sealed class SolverFailedException(string message) : Exception(message);

/// <summary>The one place where a claim becomes proved: its negation, with true facts, is unsatisfiable.</summary>
internal sealed class Reasoner(ISolver solver, long budget, CancellationToken cancellation)
{
    private const int QuickShare = 10;
    private const int GlanceShare = 40;

    // Once several queries have had their whole budget in vain, more of that kind would only keep the build waiting.
    private const int MostFailedProofs = 8;
    private const int MostFailedGuesses = 3;

    private static readonly Instantiation[] Thorough = [Instantiation.AllTerms, Instantiation.Models];

    private readonly Facts facts = new();
    private int failedGuesses;
    private int failedProofs;

    /// <param name="theory">What is known of derived unknowns.</param>
    /// <param name="hypotheses">What may be assumed.</param>
    /// <param name="goal">What must follow.</param>
    /// <param name="effort">How hard to try.</param>
    public bool Proves(Theory theory, IEnumerable<Term> hypotheses, Term goal, Effort effort = Effort.Full)
    {
        var given = hypotheses.ToList();
        if (goal.IsTrue || given.Contains(Term.False))
        {
            return true;
        }

        var points = new List<Term[]>();
        var relevance = new Relevance(theory, facts, given, !Skolems.Open(goal, points));
        if (relevance.Includes(goal))
        {
            return true;
        }

        effort = effort == Effort.Full && failedProofs >= MostFailedProofs ? Effort.Quick : effort;
        var early = budget / (effort == Effort.Glance ? GlanceShare : QuickShare);
        var chosen = relevance.Chosen.ToList();
        foreach (var widen in new[] { () => relevance.Widen(1), () => relevance.Widen(2), relevance.WidenFully })
        {
            if (widen())
            {
                if (Ask(Lower(chosen, points).Plain, early, Instantiation.Patterns) == Satisfiability.Unsatisfiable)
                {
                    return true;
                }

                chosen = [.. relevance.Chosen];
            }
        }

        var (plain, thorough) = Lower(chosen, points);
        var limit = effort == Effort.Full ? budget : early;
        var result = Ask(plain, limit, Instantiation.Patterns);
        if (result != Satisfiability.Unsatisfiable && thorough() is var withMoreSums && !withMoreSums.SequenceEqual(plain))
        {
            result = Ask(withMoreSums, limit, Instantiation.Patterns);
        }

        foreach (var instantiation in effort != Effort.Full || plain.TrueForAll(assertion => assertion.Height == 0) ? [] : Thorough)
        {
            result = result == Satisfiability.Unknown ? Ask(plain, 3 * budget / QuickShare, instantiation) : result;
        }

        failedProofs += result == Satisfiability.Unknown && effort == Effort.Full ? 1 : 0;
        return result == Satisfiability.Unsatisfiable;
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

        var answer = Check(new(assertions, quickly ? budget / QuickShare : budget, WantsModel: true));
        failedGuesses += answer.Result == Satisfiability.Unknown && !quickly ? 1 : 0;
        return answer.Result == Satisfiability.Satisfiable ? new(answer.Model) : null;
    }

    // The second form has more facts about sums, which cost more to state and to use.
    private static (List<Term> Plain, Func<List<Term>> Thorough) Lower(IReadOnlyList<Term> formulas, List<Term[]> points)
    {
        var lowering = new Lowering();
        List<Term> lowered = [.. Skolems.WithInstances(formulas, points).Select(lowering.Lower)];
        return ([.. lowered, .. lowering.Facts(thorough: false)], () => [.. lowered, .. lowering.Facts(thorough: true)]);
    }

    private Satisfiability Ask(IReadOnlyList<Term> assertions, long limit, Instantiation instantiation) =>
        Check(new(assertions, limit, Instantiation: instantiation)).Result;

    private Answer Check(Query query)
    {
        cancellation.ThrowIfCancellationRequested();
        var answer = solver.Check(query, cancellation);
        return answer.Failure is null ? answer : throw new SolverFailedException(answer.Failure);
    }
}
