using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Policies;

/// <summary>The meaning of one of the runtime's state types. Differential tests hold the two equal.</summary>
public abstract record Policy : Shape
{
    /// <summary>The member's name, as generated code gives it to the runtime.</summary>
    public string Member { get; init; } = string.Empty;

    /// <summary>Tells a member of an arbitrary state from the same member of another record nested beside it.</summary>
    internal string Place { get; init; } = string.Empty;

    public abstract Outcome Start(Value value, Writer writer);
}

/// <summary>What one member stores.</summary>
public abstract class State : Value
{
    public abstract Policy Policy { get; }

    public abstract Value Read();

    /// <summary>Throws where the runtime refuses.</summary>
    public abstract Outcome Write(Value value, Writer writer);

    public abstract Outcome Merge(State other);

    public abstract Term IsAtMost(State other);

    /// <summary>The merge with a commit's state, given that this is at or above its origin and lacks that commit. An insert has no origin.</summary>
    internal virtual State Advance(State? origin, State committed) => ReferenceEquals(origin, committed) ? this : (State)Merge(committed).Value;

    /// <summary>This merge of two commits into one state, made to read as the merge of the first alone wherever the second wrote nothing.</summary>
    /// <param name="withFirst">The state with only the first commit added.</param>
    /// <param name="second">The state that the second commit left on its own replica.</param>
    internal virtual State Beside(State withFirst, State second) => this;

    /// <summary>Holds of every reachable state. It is proved, then assumed.</summary>
    internal abstract Term IsWellFormed();

    /// <summary>Holds of every two reachable states. It is proved, then assumed.</summary>
    internal abstract Term IsCompatible(State other);

    /// <summary>The documented assumption of proofs: counters' totals stay in range.</summary>
    internal virtual Term StaysInRange() => true;

    internal virtual Term StampsSatisfy(Func<Term, Term> predicate) => true;

    /// <summary>The other state has nothing newer than this one in the slots that only this replica writes.</summary>
    internal virtual Term Owns(Term replica, State other) => true;

    /// <summary>Any state of the same policy.</summary>
    /// <param name="theory">Takes what is known of its derived parts.</param>
    /// <param name="own">Names what differs from state to state.</param>
    /// <param name="shared">Names what all states agree on: the value that each commit wrote.</param>
    internal abstract State Arbitrary(Theory theory, Unknowns own, Unknowns shared);

    /// <summary>A state that reads as what is now hidden in a replica's slot and may show later, or null if nothing hides.</summary>
    internal virtual State? Probe(Term slot) => null;

    /// <summary>Necessary for this to be the merge of the states that the sources give, of which there is at least one.</summary>
    internal abstract Term IsMergeOf(Func<Term, Term> isSource, Func<Term, State> source);
}
