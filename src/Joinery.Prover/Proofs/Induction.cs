using Joinery.Prover.Policies;
using Joinery.Prover.Tables;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Proofs;

/// <summary>Finds the candidates that hold of every reachable state, by dropping those that the rest do not keep true.</summary>
internal sealed class Induction
{
    private readonly Family family;
    private readonly Reasoner reasoner;
    private readonly Case[] cases;
    private readonly Dictionary<(Candidate, RecordValue), Term> instances = [];

    public Induction(Family family, Reasoner reasoner)
    {
        (this.family, this.reasoner) = (family, reasoner);
        var (origin, other, writer) = (family.State("origin"), family.State("other"), family.Writer("commit"));
        var start = family.Record.Begin(family.Value("value"), writer);
        var commit = family.Record.Commit(origin, family.Value("value"), writer);
        Term[] committed =
        [
            !commit.Throws,
            Family.IsWellFormed(origin),
            Family.StampsSatisfy(origin, stamp => stamp < writer.Stamp),
        ];
        cases =
        [
            family.IsRow ? AnyMerge(origin, other) : LastCommit(origin, other.Map((leaf, i) => leaf is TableState table ? table.Above((TableState)origin.Leaves().ElementAt(i)) : leaf), (RecordValue)commit.Value, writer, committed),
            new(committed, [origin], (RecordValue)commit.Value),
            new([!start.Throws], [], (RecordValue)start.Value),
        ];
    }

    /// <param name="candidates">What to try.</param>
    /// <param name="known">Already proved of every state.</param>
    /// <param name="quickly">Give up early on the user's rules too.</param>
    public List<Candidate> Survivors(IEnumerable<Candidate> candidates, IReadOnlyList<Candidate> known, bool quickly)
    {
        var left = candidates.ToList();

        // Guesses mostly fail on a single commit, which is also the cheaper question.
        for (var dropped = true; dropped && left.Count > 0;)
        {
            dropped = false;
            foreach (var step in Enumerable.Reverse(cases))
            {
                foreach (var candidate in left.ToList())
                {
                    dropped |= !Keeps(step, [.. left, .. known], candidate, quickly || candidate.Rule is null) && left.Remove(candidate);
                }
            }
        }

        return left;
    }

    // Concurrent inserts of a row share no past, so its states must be closed under every merge.
    private Case AnyMerge(RecordValue left, RecordValue right) => new([.. Family.Reachable(left, right)], [left, right], (RecordValue)family.Merge(left, right).Value);

    // A state is the merge of a causally closed set of commits. Take out one that no other has seen: the rest is such
    // a set too, and holds all that this commit had seen. So the step adds one commit to any state above its origin.
    private Case LastCommit(RecordValue origin, RecordValue rest, RecordValue committed, Writer writer, Term[] given) => new(
        [
            .. given,
            .. Family.Reachable(origin, rest),
            family.Record.Code.IsAtMost.Invoke(origin, rest).Holds,
            Family.StampsSatisfy(rest, stamp => !stamp.Is(writer.Stamp)),
            Family.Owns(origin, writer.Replica, rest),
        ],
        [origin, rest, committed],
        (RecordValue)family.Merge(rest, committed).Value);

    private bool Keeps(Case step, IReadOnlyList<Candidate> assumed, Candidate goal, bool quickly) => reasoner.Proves(
        family.Theory,
        [.. step.Given, .. step.InRange, .. step.Before.SelectMany(state => assumed.Select(candidate => Instance(candidate, state)))],
        Instance(goal, step.After),
        quickly);

    private Term Instance(Candidate candidate, RecordValue state) =>
        instances.TryGetValue((candidate, state), out var term) ? term : instances[(candidate, state)] = candidate.Holds(state);

    private sealed record Case(Term[] Given, RecordValue[] Before, RecordValue After)
    {
        public Term[] InRange { get; } = [.. Before.Append(After).Select(Family.StaysInRange)];
    }
}
