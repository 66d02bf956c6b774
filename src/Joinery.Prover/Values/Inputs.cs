using System.Numerics;
using Joinery.Prover.Terms;

namespace Joinery.Prover.Values;

/// <summary>The unknowns of one search, limited to values that can be shown and typed in.</summary>
/// <param name="Width">How many keys or elements one collection has to choose from, in the whole run.</param>
/// <param name="Bulk">If not 0, collections at one depth have this many instead, and they are fixed, which makes counting cheap.</param>
/// <param name="BulkDepth">How many collections are around those.</param>
/// <param name="IsFine">Allows single ticks, the last digits of decimals and null in any string, for rules that only such values break.</param>
public sealed record Scope(int Width, int Bulk = 0, int BulkDepth = 0, bool IsFine = false)
{
    public const int Widest = 4;
}

/// <summary>The unknowns that one search has made.</summary>
public sealed class Inputs(Scope scope)
{
    public const int MostTexts = 400;

    private readonly List<Term> choices = [];
    private readonly List<(Term Unknown, ScalarShape Shape)> numbers = [];
    private readonly List<Term> forms = [];

    public Scope Scope => scope;

    public IEnumerable<Term> Choices => choices.Distinct();

    /// <summary>Each counts steps of its type: cents of a decimal, hours of a time.</summary>
    public IEnumerable<(Term Unknown, ScalarShape Shape)> Numbers => numbers.GroupBy(number => number.Unknown).Select(group => group.First());

    public IEnumerable<Term> Forms => forms.Distinct();

    public BigInteger Step(ScalarShape shape) => shape.Kind switch
    {
        _ when scope.IsFine => 1,
        ScalarKind.Amount => ScalarShape.AmountUnit / 100,
        ScalarKind.TimeOfDay or ScalarKind.Duration or ScalarKind.DateAndTime or ScalarKind.Instant => TimeSpan.TicksPerHour,
        _ => 1,
    };

    internal Term Choice(string name) => Note(choices, Term.Apply(new(name, Sort.Bool)));

    /// <param name="name">The unknown's name.</param>
    /// <param name="shape">Its type.</param>
    /// <param name="steps">A value to take instead, if the type has it.</param>
    internal ScalarValue Scalar(string name, ScalarShape shape, int? steps)
    {
        var step = Step(shape);
        var range = shape.Kind switch
        {
            ScalarKind.Text => new(null, MostTexts),
            ScalarKind.Identifier => new(0, shape.Range.Max),
            ScalarKind.Opaque => new(1, 3),
            ScalarKind.Amount when scope.IsFine => new((BigInteger)decimal.MinValue, (BigInteger)decimal.MaxValue),
            ScalarKind.Amount => new((BigInteger)decimal.MinValue / 10, (BigInteger)decimal.MaxValue / 10),
            _ => new Interval(shape.Range.Min / step, shape.Range.Max / step),
        };
        if (steps is { } given && range.Contains(Interval.Exactly(given)))
        {
            return new(shape, step * given);
        }

        var unknown = Term.Apply(new(name, Sort.Number, range));
        numbers.Add((unknown, shape));
        var hasForms = shape.HasForms && shape.Kind != ScalarKind.Opaque && !scope.IsFine;
        return new(shape, step * unknown, hasForms ? Note(forms, Term.Apply(new(name + ".#form", Sort.Number, new(0, 1)))) : null);
    }

    private static Term Note(List<Term> list, Term unknown)
    {
        list.Add(unknown);
        return unknown;
    }
}
