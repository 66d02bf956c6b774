using System.Numerics;
using Joinery.Prover.Terms;

namespace Joinery.Prover.Values;

/// <summary>The unknowns of one search, limited to values that can be shown and typed in.</summary>
/// <param name="width">The most items that one arbitrary collection holds.</param>
public sealed class Inputs(int width)
{
    private const int MostIdentities = 26;

    private readonly List<Term> choices = [];
    private readonly List<(Term Unknown, ScalarShape Shape)> numbers = [];
    private readonly List<Term> forms = [];

    public int Width => width;

    public IReadOnlyList<Term> Choices => choices;

    /// <summary>Each counts steps of its type: cents of a decimal, hours of a time.</summary>
    public IReadOnlyList<(Term Unknown, ScalarShape Shape)> Numbers => numbers;

    public IReadOnlyList<Term> Forms => forms;

    /// <summary>Counts single ticks and the last digits of decimals, for rules that only such values break.</summary>
    public bool IsFine { get; init; }

    internal Term Choice(string name) => Note(choices, Term.Apply(new(name, Sort.Bool)));

    internal ScalarValue Scalar(string name, ScalarShape shape)
    {
        var step = Step(shape);
        var range = shape.Kind switch
        {
            ScalarKind.Text => new(null, MostIdentities),
            ScalarKind.Identifier => new(0, null),
            ScalarKind.Opaque => new(1, 2),
            ScalarKind.Amount when IsFine => new((BigInteger)decimal.MinValue, (BigInteger)decimal.MaxValue),
            ScalarKind.Amount => new((BigInteger)decimal.MinValue / 10, (BigInteger)decimal.MaxValue / 10),
            _ => new Interval(shape.Range.Min / step, shape.Range.Max / step),
        };
        var unknown = Term.Apply(new(name, Sort.Number, range));
        numbers.Add((unknown, shape));
        var hasForms = shape.HasForms && shape.Kind != ScalarKind.Opaque;
        return new(shape, step * unknown, hasForms ? Note(forms, Term.Apply(new(name + ".#form", Sort.Number, new(0, 1)))) : null);
    }

    public BigInteger Step(ScalarShape shape) => shape.Kind switch
    {
        _ when IsFine => 1,
        ScalarKind.Amount => ScalarShape.AmountUnit / 100,
        ScalarKind.TimeOfDay or ScalarKind.Duration or ScalarKind.DateAndTime or ScalarKind.Instant => TimeSpan.TicksPerHour,
        _ => 1,
    };

    private static Term Note(List<Term> list, Term unknown)
    {
        list.Add(unknown);
        return unknown;
    }
}
