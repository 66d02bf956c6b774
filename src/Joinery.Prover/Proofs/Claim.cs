using Joinery.Prover.Coordination;
using Joinery.Prover.Model;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Proofs;

internal abstract record Claim;

/// <summary>A statement about every state.</summary>
/// <param name="Rule">The user's rule that it is, or null for a guess.</param>
/// <param name="Holds">The statement.</param>
internal sealed record Candidate(Rule? Rule, Func<RecordValue, Term> Holds) : Claim;

/// <summary>What a commit can rely on: a statement about any state made of its past and of commits concurrent with it.</summary>
/// <param name="Way">The operation that the commit calls.</param>
/// <param name="Holds">The statement.</param>
internal sealed record Rely(int Way, Func<Move, RecordValue, Term> Holds) : Claim;
