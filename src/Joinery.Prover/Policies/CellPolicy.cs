using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Policies;

/// <summary>A policy whose state is a map of cells, merged by keeping the winner at each point. Its laws lift from one point to all.</summary>
public abstract record CellPolicy : Policy
{
    /// <summary>What a cell holds.</summary>
    internal abstract Shape Content { get; }

    /// <summary>The length of the points that tell its registers apart: 0 for a single register.</summary>
    internal virtual int Arity => 0;

    /// <summary>Whether each register has a cell for each replica.</summary>
    internal virtual bool HasSlots => false;

    /// <summary>Whether commits decide the winner, as opposed to the content.</summary>
    internal virtual bool IsStamped => true;

    internal Cell Blank => new(0, false, Defaults.Of(Content));

    internal CellState Empty => new(this, Arity == 0 ? Domain.Unit : Domain.Empty(Arity), HasSlots ? Domain.Empty(1) : Domain.Unit, (_, _) => Blank);

    internal abstract Value Read(CellState state);

    internal abstract Outcome Write(CellState state, Value value, Writer writer);

    internal virtual Term Beats(Cell cell, Cell other) => cell.IsNewerThan(other);

    internal virtual Term IsWellFormed(CellState state) => true;

    internal virtual Term StaysInRange(CellState state) => true;

    internal virtual CellState Advance(CellState merged, CellState rest, CellState? origin, CellState committed) =>
        committed.IsWritten is { } isWritten ? merged.Reading(Where(isWritten, Overwritten(merged.Read(), rest.Read(), committed.Read()), rest.Read())) : merged;

    /// <summary>The first value in some registers, and the second in the others.</summary>
    internal virtual Value Where(Func<Term[], Term> isChosen, Value chosen, Value other) => Value.If(isChosen([]), chosen, other);

    /// <summary>What a merge reads as where a commit wrote, with what the policy makes certain spelled out.</summary>
    private protected virtual Value Overwritten(Value merged, Value rest, Value committed) => merged;

    internal virtual CellState? Probe(CellState state, Term slot) => null;

    /// <summary>The unknowns are those of the cell's point.</summary>
    internal abstract Cell ArbitraryCell(Term[] register, Unknowns own, Unknowns shared);

    /// <summary>Content that is a function of the stamp makes any two arbitrary states compatible by construction.</summary>
    private protected Cell Stamped(Term stamp, Term isLive, Unknowns shared) => new(stamp, isLive & (stamp > 0), shared.At([stamp]).Of(Content));
}
