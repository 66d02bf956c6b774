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
    /// <param name="quickly">Give up early: the claim is only a guess, or there is another way to try.</param>
    public bool Proves(Theory theory, IEnumerable<Term> hypotheses, Term goal, bool quickly = false)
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

        var (lowering, assertions) = Lower(Skolems.WithInstances(relevance.Chosen, points));
        foreach (var widen in new[] { () => relevance.Widen(1), () => relevance.Widen(2), relevance.WidenFully })
        {
            if (!widen())
            {
                continue;
            }

            if (Ask([.. assertions, .. lowering.Facts(thorough: false)], budget / QuickShare, Instantiation.Patterns) == Satisfiability.Unsatisfiable)
            {
                return true;
            }

            (lowering, assertions) = Lower(Skolems.WithInstances(relevance.Chosen, points));
        }

        quickly |= failedProofs >= MostFailedProofs;
        var effort = quickly ? budget / QuickShare : budget;
        var result = Ask([.. assertions, .. lowering.Facts(thorough: false)], effort, Instantiation.Patterns);
        if (result != Satisfiability.Unsatisfiable && lowering.HasSums)
        {
            result = Ask([.. assertions, .. lowering.Facts(thorough: true)], effort, Instantiation.Patterns);
        }

        foreach (var instantiation in quickly || assertions.All(assertion => assertion.Height == 0) ? [] : Thorough)
        {
            result = result == Satisfiability.Unknown ? Ask([.. assertions, .. lowering.Facts(thorough: false)], 3 * budget / QuickShare, instantiation) : result;
        }

        failedProofs += result == Satisfiability.Unknown && !quickly ? 1 : 0;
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

    private static (Lowering Lowering, List<Term> Assertions) Lower(IEnumerable<Term> formulas)
    {
        var lowering = new Lowering();
        return (lowering, [.. formulas.Select(lowering.Lower)]);
    }

    private Satisfiability Ask(IReadOnlyList<Term> assertions, long effort, Instantiation instantiation) =>
        Check(new(assertions, effort, Instantiation: instantiation)).Result;

    private Answer Check(Query query)
    {
        cancellation.ThrowIfCancellationRequested();
        var answer = solver.Check(query, cancellation);
        return answer.Failure is null ? answer : throw new SolverFailedException(answer.Failure);
    }
}
