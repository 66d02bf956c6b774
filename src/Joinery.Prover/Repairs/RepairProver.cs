using Joinery.Prover.Model;
using Joinery.Prover.Proofs;
using Joinery.Prover.Search;

namespace Joinery.Prover.Repairs;

/// <summary>Answers the questions of a search for repairs or advice. Each may throw <see cref="Solving.BudgetSpentException"/>.</summary>
public sealed class RepairProver
{
    private readonly Func<Reasoner> newReasoner;

    internal RepairProver(Func<Reasoner> newReasoner) => this.newReasoner = newReasoner;

    /// <summary>Whether <see cref="Verifier"/> proves the record. It makes the same proofs, and looks for no run.</summary>
    public bool Proves(RecordModel record) => new RecordProof(record, newReasoner()).ProvesAll();

    /// <summary>One of the rules that two concurrent commits are seen to break.</summary>
    public Rule? FirstBroken(RecordModel record, IReadOnlyList<Rule> rules) => rules.Count == 0 ? null : Clashes.FirstBroken(record, rules, newReasoner());

    /// <summary>Whether a commit is seen that a lone replica of one record accepts and of the other refuses. Both have one shape.</summary>
    public bool RefusesMore(RecordModel before, RecordModel after) => Scopes.For(before).Take(1).Any(scope =>
        (new Trial(before, Schedule.Concurrent(1), scope), new Trial(after, Schedule.Concurrent(1), scope)) is var (old, changed)
        && new Finder(newReasoner(), old.Inputs).Exists(old.IsReal & !changed.IsReal));

    /// <summary>The lock attributes to add so that the rules are proved, or null.</summary>
    /// <param name="record">A record with operations, whose merge is lawful.</param>
    /// <param name="known">Its findings, if it has been verified.</param>
    public IReadOnlyList<PlacedLock>? InferLocks(RecordModel record, IEnumerable<Finding> known)
    {
        new RecordProof(record, newReasoner()).ProveRows();
        return new LockInference(record, newReasoner).Infer(known);
    }
}
