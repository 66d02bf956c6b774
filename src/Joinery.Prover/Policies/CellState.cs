using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Policies;

/// <summary>The state of a <see cref="CellPolicy"/>: a cell for each register and slot, blank outside the two domains.</summary>
internal sealed class CellState(CellPolicy policy, Domain registers, Domain slots, Func<Term[], Term[], Cell> cells) : State
{
    private readonly Func<Term[], Cell> known = Memo.Of(point => cells([.. point.Take(registers.Arity)], [.. point.Skip(registers.Arity)]));
    private Value? value;

    public override Policy Policy => policy;

    public CellPolicy Rules => policy;

    public Domain Registers => registers;

    public Domain Slots => slots;

    /// <summary>Registers that a lemma shows to be visible, which spares a proof the counting.</summary>
    public Func<Term[], Term> IsKnownVisible { get; init; } = _ => false;

    /// <summary>A counter's sum, where a write has just made it plain.</summary>
    public Term? KnownTotal { get; init; }

    /// <summary>Where slots were overwritten to give this state, if that is known.</summary>
    public Func<Term[], Term>? IsWritten { get; private init; }

    /// <summary>Set outside rows in a proof, where parts of the value can be given names.</summary>
    public Theory? Theory { get; private init; }

    /// <summary>A decimal counter's scale. It is known only of the states that commits start from, where it decides whether they write.</summary>
    public Term Form { get; private init; } = 0;

    /// <summary>The cell of a policy that has just one.</summary>
    public Cell Only => At([], []);

    public Cell At(Term[] register, Term[] slot) => known([.. register, .. slot]);

    public Term AllCells(Func<Cell, Term> predicate) => AllCells(this, (cell, _) => predicate(cell));

    public Term AllCells(CellState other, Func<Cell, Cell, Term> predicate) =>
        registers.Union(other.Registers).Nest(_ => slots.Union(other.Slots)).All(point => predicate(known(point), other.known(point)));

    public Term Sum(string label, Func<Cell, Term> amount) => registers.Nest(_ => slots).Sum(label, point => amount(known(point)));

    public Term AnyLive(Term[] register, Func<Cell, Term> predicate) => slots.Any(slot => At(register, slot).IsLive & predicate(At(register, slot)));

    /// <summary>In each register that is written, overwrites every slot and fills the writer's.</summary>
    public CellState Overwrite(Writer writer, Domain written, Func<Term[], Term> isWritten, Func<Term[], Value> content) =>
        new(policy, registers.Union(written), slots.Union(Domain.Of([writer.Replica])), (register, slot) => Cell.If(
            isWritten(register),
            Cell.If(slot[0].Is(writer.Replica), new(writer.Stamp, true, content(register)), At(register, slot) with { IsLive = false }),
            At(register, slot)))
        {
            IsWritten = isWritten,
        };

    public CellState Overwrite(Writer writer, Term isWritten, Value content) =>
        isWritten.IsFalse ? this : Overwrite(writer, Domain.Unit, _ => isWritten, _ => content);

    /// <summary>This state, where what it reads as is already known. A proof then need not derive it from the cells.</summary>
    public CellState Reading(Value known) => new(policy, registers, slots, At) { value = known, IsWritten = IsWritten, Theory = Theory };

    public override Value Read() => value ??= policy.Read(this);

    public override Outcome Write(Value value, Writer writer) => ReferenceEquals(value, this.value) ? new(this, false) : policy.Write(this, value, writer);

    public override Outcome Merge(State other) => new(Combine((CellState)other, (mine, theirs) => Cell.If(policy.Beats(theirs, mine), theirs, mine)), false);

    public override Term IsAtMost(State other) => AllCells((CellState)other, (mine, theirs) => !policy.Beats(mine, theirs));

    internal override State Advance(State? origin, State committed) =>
        ReferenceEquals(origin, committed) ? this : policy.Advance((CellState)Merge(committed).Value, this, (CellState?)origin, (CellState)committed);

    internal override State Beside(State withFirst, State second) =>
        ((CellState)second).IsWritten is { } isWritten ? Reading(policy.Where(isWritten, Read(), withFirst.Read())) : this;

    internal override Term IsWellFormed() => policy.IsWellFormed(this);

    internal override Term IsCompatible(State other) =>
        AllCells((CellState)other, (mine, theirs) => policy.Beats(mine, theirs) | policy.Beats(theirs, mine) | mine.IsSame(theirs));

    internal override Term StaysInRange() => policy.StaysInRange(this);

    internal override Term StampsSatisfy(Func<Term, Term> predicate) => policy.IsStamped ? AllCells(cell => cell.Stamp.Is(0) | predicate(cell.Stamp)) : true;

    internal override Term Owns(Term replica, State other) => policy.HasSlots && other is CellState theirs
        ? registers.Union(theirs.Registers).All(register => theirs.At(register, [replica]).Stamp <= At(register, [replica]).Stamp)
        : true;

    internal override State? Probe(Term slot) => policy.Probe(this, slot);

    internal override State Arbitrary(Theory theory, Unknowns own, Unknowns shared) => new CellState(
        policy with { Place = shared.Name },
        policy.Arity == 0 ? Domain.Unit : Domain.Unbounded(policy.Arity),
        policy.HasSlots ? Domain.Unbounded(1) : Domain.Unit,
        (register, slot) => policy.ArbitraryCell(register, own.At([.. register, .. slot]), shared["#written"].At([.. register, .. slot])))
    {
        Theory = own.HasPoint ? null : theory,
        Form = policy is CounterPolicy { Type.HasForms: true } ? own["#form"].Number() : 0,
    };

    internal override Term IsMergeOf(Func<Term, Term> isSource, Func<Term, State> source)
    {
        var points = registers.Nest(_ => slots);
        Cell Of(Term from, Term[] point) => ((CellState)source(from)).known(point);
        return Term.Forall(1 + points.Arity, at => isSource(at[0]).Implies(!policy.Beats(Of(at[0], [.. at.Skip(1)]), known([.. at.Skip(1)]))))
            & points.All(point => Term.Exists(1, from => isSource(from[0]) & known(point).IsSame(Of(from[0], point))));
    }

    // What is known of either side's value is kept, since deriving it from the chosen cells would be harder.
    internal override Value Choose(Term condition, Value other)
    {
        var theirs = (CellState)other;
        return new CellState(policy, registers.Union(theirs.Registers), slots.Union(theirs.Slots), (register, slot) => Cell.If(condition, At(register, slot), theirs.At(register, slot)))
        {
            KnownTotal = policy is CounterPolicy counter ? Term.If(condition, counter.Total(this), counter.Total(theirs)) : null,
            Form = Term.If(condition, Form, theirs.Form),
            IsKnownVisible = push => Term.If(condition, IsKnownVisible(push), theirs.IsKnownVisible(push)),
            value = policy is SlotPolicy or SetPolicy && (value ?? theirs.value) is not null ? If(condition, Read(), theirs.Read()) : null,
        };
    }

    internal override Term Matches(Value other, bool exactly) => AllCells((CellState)other, (mine, theirs) => mine.IsSame(theirs));

    private CellState Combine(CellState other, Func<Cell, Cell, Cell> pick) =>
        new(policy, registers.Union(other.Registers), slots.Union(other.Slots), (register, slot) => pick(At(register, slot), other.At(register, slot))) { Theory = Theory };
}
