using System.Numerics;
using Joinery.Prover.Terms;

namespace Joinery.Prover.Solving;

/// <summary>Decides whether formulas can hold together. It is called from several threads at once.</summary>
public interface ISolver
{
    /// <exception cref="SolverUnavailableException">No solver could be started.</exception>
    Answer Check(Query query, CancellationToken cancellation);
}

/// <param name="Assertions">Closed formulas with no <see cref="Op.Sum"/> or <see cref="Op.Best"/>.</param>
/// <param name="Budget">Z3's resource limit, which does not depend on the machine's load.</param>
/// <param name="WantsModel">Whether a satisfiable answer carries the values of the symbols that take no arguments.</param>
/// <param name="Instantiation">How quantifiers are tried.</param>
public sealed record Query(IReadOnlyList<Term> Assertions, long Budget, bool WantsModel = false, Instantiation Instantiation = Instantiation.Patterns);

public enum Instantiation
{
    /// <summary>Only at terms that occur: gives up quickly when that is not enough.</summary>
    Patterns,

    /// <summary>Also at terms in parts of the formula that do not matter to the case at hand.</summary>
    AllTerms,

    /// <summary>Also at the points where a candidate model fails.</summary>
    Models,
}

public enum Satisfiability
{
    Unknown,

    /// <summary>Possibly only of an abstraction, so the model must be replayed.</summary>
    Satisfiable,
    Unsatisfiable,
}

/// <param name="Result">The answer.</param>
/// <param name="Model">Values by symbol, 1 for true. Empty unless asked for and satisfiable.</param>
/// <param name="Failure">Set when the solver hung, died or reported an error, as opposed to running out of budget.</param>
public sealed record Answer(Satisfiability Result, IReadOnlyDictionary<Symbol, BigInteger> Model, string? Failure = null);

/// <summary>No solver could be started. The message says what was tried.</summary>
public sealed class SolverUnavailableException(string message) : Exception(message);
