using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Analyzer.Translation;

/// <summary>Equals and CompareTo, on whichever type declares them.</summary>
internal static class ComparisonModel
{
    public static Value? Call(Call call) => (call.Name, call.Operands) switch
    {
        ("Equals", [var left, var right]) when left.Type.WithoutNullable().Is(right.Type.WithoutNullable()) || right.Value.IsNull().IsTrue =>
            ScalarValue.Of(Equality.Method(call.Frame, left, right)),
        ("CompareTo" or "Compare", [var left, var right]) when left.Type.Is(right.Type) && !left.Type.IsNullable() => Compare(left.Value, right.Value),
        _ => null,
    };

    /// <summary>-1, 0 or 1.</summary>
    public static ScalarValue Sign(Term left, Term right) => new(ScalarShape.Signed32, Term.If(left < right, -1, Term.If(left <= right, 0, 1)));

    /// <summary>The result of a comparison of which only the sign is promised.</summary>
    public static ScalarValue Distance(string type, Term left, Term right, Term precedes)
    {
        var size = Term.Apply(new($"#distance of {type}", Sort.Number, new(1, int.MaxValue), IsUnspecified: true), left, right);
        return new(ScalarShape.Signed32, Term.If(left.Is(right), 0, Term.If(precedes, -size, size)));
    }

    private static ScalarValue? Compare(Value left, Value right) => (left, right) switch
    {
        (ScalarValue a, ScalarValue b) when a.Shape.IsInteger() && a.Shape.Range.Max <= ushort.MaxValue => a.Shape.Kind == ScalarKind.Enumeration
            ? Distance(a.Shape.Name, a.Term, b.Term, a.Term < b.Term)
            : new(ScalarShape.Signed32, a.Term - b.Term),
        (ScalarValue a, ScalarValue b) when a.Shape.IsOrdered() => Sign(a.Term.AsNumber(), b.Term.AsNumber()),
        (RecordValue { Shape.Name: "" } a, RecordValue b) when a.Fields.Zip(b.Fields, CompareParts).ToList() is var parts && !parts.Contains(null) =>
            parts.AsEnumerable().Reverse().Aggregate((later, part) => new(ScalarShape.Signed32, Term.If(part!.Term.Is(0), later!.Term, part.Term))),
        _ => null,
    };

    private static ScalarValue? CompareParts(Value left, Value right) => left is RecordValue { Shape.Name: not "" } ? null : Compare(left, right);
}
