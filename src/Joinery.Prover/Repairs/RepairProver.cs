using Joinery.Prover.Model;
using Joinery.Prover.Proofs;
using Joinery.Prover.Search;

namespace Joinery.Prover.Repairs;

/// <summary>Answers the questions of a search for repairs or advice. Each may throw <see cref="Solving.BudgetSpentException"/>.</summary>
public sealed class RepairProver
{
    private readonly Func<Reasoner> newReasoner;

    internal RepairProver(Func<Reasoner> newReasoner) => this.newReasoner = newReasoner;

    /// <summary>Whether <see cref="Verifier"/> proves the record. It makes the same proofs, and shows no run.</summary>
    public bool Proves(RecordModel record) => new RecordProof(record, newReasoner()).ProvesAll();

    /// <summary>Whether two concurrent commits are seen to break one of the rules.</summary>
    /// <param name="record">The model.</param>
    /// <param name="rules">Some of its rules.</param>
    /// <param name="ways">The positions of the operations to try, or null for all.</param>
    public bool CanBreak(RecordModel record, IReadOnlyList<Rule> rules, IReadOnlyList<int>? ways) =>
        rules.Count > 0 && Scopes.For(record).Take(Scopes.Narrow).Any(scope => new Clashes(record, rules, ways, scope, newReasoner()).Find([]) is not null);

    /// <summary>Whether a commit is seen that a lone replica of one record accepts and of the other refuses. Both have one shape.</summary>
    public bool RefusesMore(RecordModel before, RecordModel after) => Scopes.For(before).Take(1).Any(scope =>
        (new Trial(before, Schedule.Concurrent(1), scope), new Trial(after, Schedule.Concurrent(1), scope)) is var (old, changed)
        && new Finder(newReasoner(), old.Inputs).Exists(old.IsReal & !changed.IsReal));

    /// <summary>The lock attributes to add so that the rules are proved, or null.</summary>
    /// <param name="record">A record with operations, whose merge is lawful.</param>
    /// <param name="known">The findings of this record, or of the one that it is a variant of.</param>
    public IReadOnlyList<PlacedLock>? InferLocks(RecordModel record, IReadOnlyList<Finding> known)
    {
        new RecordProof(record, newReasoner()).ProveRows();
        return new LockInference(record, newReasoner).Infer(known);
    }
}
