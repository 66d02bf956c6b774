using Joinery.Prover.Policies;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Tables;

/// <summary>One replica's latest insert of a key, and what has happened to that row since.</summary>
/// <param name="Stamp">The insert's commit, or 0.</param>
/// <param name="IsLive">Inserted, and not superseded by a later insert. The rest is meaningless otherwise.</param>
/// <param name="Members">The row's state. It is lazy because most questions do not need it.</param>
/// <param name="Marks">Updates and deletes that no later one has seen.</param>
/// <param name="Touches">True for each write of a child that no delete has seen.</param>
internal sealed record Incarnation(Term Stamp, Term IsLive, Lazy<RecordValue> Members, CellState Marks, CellState Touches)
{
    public const int Updated = 0;
    public const int Deleted = 1;
    public const int Kept = 2;

    public static NotePolicy MarkPolicy { get; } = new(new(ScalarKind.WholeNumber, "mark", new(Updated, Kept)));

    public static NotePolicy TouchPolicy { get; } = new(ScalarShape.Bool);

    public Term IsTouched => Touches.AnyLive([], touch => touch.Scalar);

    private Cell Insert => new(Stamp, IsLive, NullValue.Instance);

    public static Incarnation Inserted(Term stamp, Term isLive, Func<RecordValue> members) => new(stamp, isLive, new(members), MarkPolicy.Empty, TouchPolicy.Empty);

    public static Incarnation If(Term condition, Incarnation then, Incarnation otherwise) => condition.IsConstant ? (condition.IsTrue ? then : otherwise) : new(
        Term.If(condition, then.Stamp, otherwise.Stamp),
        Term.If(condition, then.IsLive, otherwise.IsLive),
        then.IsLive.IsFalse ? otherwise.Members
            : otherwise.IsLive.IsFalse ? then.Members
            : new(() => (RecordValue)Value.If(condition, then.Members.Value, otherwise.Members.Value)),
        (CellState)Value.If(condition, then.Marks, otherwise.Marks),
        (CellState)Value.If(condition, then.Touches, otherwise.Touches));

    public Term IsAlive(bool updateWins) => IsLive & (IsTouched | !HasMark(Deleted) | (updateWins ? HasMark(Updated) : false));

    public Incarnation Mark(Writer writer, Term isMarked, Term mark) =>
        this with { Marks = Marks.Overwrite(writer, isMarked, new ScalarValue(MarkPolicy.Type, mark)) };

    public Incarnation Touch(Writer writer, Term isTouched, Term touch) => this with { Touches = Touches.Overwrite(writer, isTouched, ScalarValue.Of(touch)) };

    public Incarnation Merge(Incarnation other, FunctionValue mergeRows) => ReferenceEquals(this, other) ? this : If(
        IsSameInsert(other),
        this with
        {
            Members = ReferenceEquals(Members, other.Members) ? Members : new(() => (RecordValue)mergeRows.Invoke(Members.Value, other.Members.Value).Value),
            Marks = (CellState)Marks.Merge(other.Marks).Value,
            Touches = (CellState)Touches.Merge(other.Touches).Value,
        },
        If(other.Insert.IsNewerThan(Insert), other, this));

    public Term IsAtMost(Incarnation other, FunctionValue compareRows) => !Insert.IsNewerThan(other.Insert)
        & WhereShared(other, () => compareRows.Invoke(Members.Value, other.Members.Value).Holds & Marks.IsAtMost(other.Marks) & Touches.IsAtMost(other.Touches));

    public Term IsSame(Incarnation other) => Stamp.Is(other.Stamp) & IsLive.Is(other.IsLive)
        & WhereShared(other, () => Value.Same(Members.Value, other.Members.Value) & Value.Same(Marks, other.Marks) & Value.Same(Touches, other.Touches));

    public Term WhereShared(Incarnation other, Func<Term> claim) => IsSameInsert(other) is { IsFalse: false } shared ? shared.Implies(claim()) : true;

    private Term IsSameInsert(Incarnation other) => Stamp.Is(other.Stamp) & IsLive & other.IsLive;

    private Term HasMark(int mark) => Marks.AnyLive([], cell => cell.Scalar.Is(mark));
}

/// <summary>Slots that a table keeps for itself. They start empty, and no member reads them.</summary>
internal sealed record NotePolicy(ScalarShape Type, int KeyLength = 0) : SlotPolicy
{
    internal override Shape Content => Type;

    internal override int Arity => KeyLength;

    internal override Value Read(CellState state) => throw new InvalidOperationException("A table's notes are not a member.");
}
