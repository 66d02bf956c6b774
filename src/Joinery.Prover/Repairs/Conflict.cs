using Joinery.Prover.Coordination;
using Joinery.Prover.Model;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Repairs;

/// <summary>An operation, with the positions of the parameters that a lock of it would name.</summary>
internal readonly record struct Grip(int Way, int? Per = null, int? From = null, int? To = null)
{
    public bool IsRange => From is not null;

    public Grip WithoutRange => new(Way, Per);

    public LockUse AsUse(string name) => new(name, IsRange ? LockKind.Range : LockKind.Exclusive, null, Per, From, To);

    public bool Covers(Grip other) => Way == other.Way && (Per is null || Per == other.Per) && (!IsRange || (From, To) == (other.From, other.To));
}

/// <summary>Calls of two operations that exclude each other: all of them, or those whose arguments meet.</summary>
internal readonly record struct Conflict(Grip First, Grip Second)
{
    public bool IsWithItself => First == Second;

    /// <summary>Roughly how many pairs of calls it excludes. Several conflicts on arguments are better than one on all calls.</summary>
    public int Cost => (First.Per is not null, First.IsRange) switch
    {
        (true, true) => 2,
        (true, false) => 5,
        (false, true) => 6,
        _ => 50,
    };

    /// <summary>Every conflict that locks can express between two operations.</summary>
    public static IEnumerable<Conflict> Possible(IReadOnlyList<OperationModel> operations, int way, int otherWay) =>
        from first in Grips(operations[way], way)
        where !operations[way].IsImplicit && !operations[otherWay].IsImplicit
        from second in Grips(operations[otherWay], otherWay)
        where AreAlike(operations, way, first.Per, otherWay, second.Per) && AreAlike(operations, way, first.From, otherWay, second.From)
        select new Conflict(first, second);

    /// <summary>What these uses of locks exclude.</summary>
    public static IEnumerable<Conflict> Among(IReadOnlyList<PlacedLock> uses) =>
        from i in Enumerable.Range(0, uses.Count)
        let mine = uses[i]
        from theirs in uses.Skip(i)
        where mine.Use.Name == theirs.Use.Name && (mine.Use.Kind != LockKind.Shared || theirs.Use.Kind != LockKind.Shared || mine.Use.Mode != theirs.Use.Mode)
        select mine.Grip.IsRange && theirs.Grip.IsRange ? new Conflict(mine.Grip, theirs.Grip) : new(mine.Grip.WithoutRange, theirs.Grip.WithoutRange);

    /// <summary>Whether one lock can name both parameters, or neither is given.</summary>
    public static bool AreAlike(IReadOnlyList<OperationModel> operations, int way, int? parameter, int otherWay, int? other) => (parameter, other) is ({ } i, { } j)
        ? AreAlike(operations[way].Parameters[i].Shape, operations[otherWay].Parameters[j].Shape)
        : parameter == other;

    /// <summary>Each way in which a lock can be tied to an operation's parameters.</summary>
    public static IEnumerable<Grip> Grips(OperationModel operation, int way)
    {
        var shapes = operation.Parameters.Select(parameter => parameter.Shape).ToList();
        var positions = Enumerable.Range(0, shapes.Count).ToList();
        var ranges =
            from start in positions
            from end in positions
            where start < end && IsRangeEnd(shapes[start]) && AreAlike(shapes[start], shapes[end])
            select new Grip(way, null, start, end);
        return
            from grip in ranges.Prepend(new(way))
            from per in positions.Where(i => Search.Scopes.Depth(shapes[i]) == 0 && i != grip.From && i != grip.To).Cast<int?>().Prepend(null)
            select grip with { Per = per };
    }

    /// <summary>Whether it excludes all that the other does.</summary>
    public bool Covers(Conflict other) => (First.Covers(other.First) && Second.Covers(other.Second)) || (First.Covers(other.Second) && Second.Covers(other.First));

    public Term Excludes(int way, IReadOnlyList<Value> arguments, int otherWay, IReadOnlyList<Value> others)
    {
        var (first, second) = (First.AsUse(string.Empty), Second.AsUse(string.Empty));
        return ((way, otherWay) == (First.Way, Second.Way) ? Locks.Exclude(first, arguments, second, others) : false)
            | ((otherWay, way) == (First.Way, Second.Way) ? Locks.Exclude(first, others, second, arguments) : false);
    }

    private static bool AreAlike(Shape left, Shape right) => (left, right) switch
    {
        (ScalarShape a, ScalarShape b) => (a.Kind, a.Name, a.ExpectsNull) == (b.Kind, b.Name, b.ExpectsNull),
        (OptionalShape a, OptionalShape b) => AreAlike(a.Inner, b.Inner),
        (RecordShape a, RecordShape b) => a.Name == b.Name && a.Fields.Count == b.Fields.Count && a.Fields.Zip(b.Fields, (x, y) => AreAlike(x.Shape, y.Shape)).All(alike => alike),
        _ => false,
    };

    private static bool IsRangeEnd(Shape shape) => shape is ScalarShape { Kind: not (ScalarKind.Truth or ScalarKind.Text or ScalarKind.Identifier or ScalarKind.Opaque) };
}
