using System.Numerics;
using Joinery.Prover.Proofs;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Search;

/// <summary>Finds inputs that make a formula true, as few and as plain as it can. The interpreter confirms each that it accepts.</summary>
internal sealed class Finder(Reasoner reasoner, Inputs inputs)
{
    private static readonly long NewYear = new DateTime(2030, 1, 1).Ticks;

    private readonly List<Term> required = [];
    private Interpreter? model;

    public bool Exists(Term formula)
    {
        required.AddRange([formula, .. Spellable(formula)]);
        var guess = reasoner.Guess(required);
        model = Confirmed(guess, required);

        // A guess that leans on something unspecified may have a plainer neighbour that does not.
        return model is not null || (guess is not null && (AcceptWithin(10) || AcceptWithin(10_000)));
    }

    /// <summary>The first inputs that turn up, however odd.</summary>
    public Example? Any(Term formula) => Exists(formula) ? Found(formula) : null;

    public Example? Find(Term formula)
    {
        if (!Exists(formula))
        {
            return null;
        }

        var used = new HashSet<Term>(Term.PartsOf([formula]).Where(part => part.Op == Op.Apply));
        var numbers = inputs.Numbers.ToList();
        Prefer([.. inputs.Forms.Select(form => form.Is(0))]);
        Prefer([.. Enumerable.Reverse(inputs.Choices).Where(used.Contains).Select(choice => !choice)]);
        foreach (var (low, high) in new[] { (-1_000_000, 1_000_000), (-10_000, 10_000), (-100, 100), (0, 10), (0, 3) })
        {
            Prefer([.. numbers.Select(number => Near(number, low, high))]);
        }

        return Found(formula);
    }

    private static Interpreter? Confirmed(Interpreter? guess, IEnumerable<Term> formulas) => guess is not null && formulas.All(guess.Holds) ? guess : null;

    private static IEnumerable<BigInteger> Literals(Term formula) =>
        Term.PartsOf([formula]).Where(part => part.Op == Op.Equal || part.Op == Op.If).SelectMany(part => part.Arguments)
            .Where(part => part.IsConstant && part.Number.Sign < 0 && Texts.Decode(part.Number) is not null).Select(part => part.Number).Distinct();

    private Example Found(Term formula) => new(model!, Literals(formula).Select(Texts.Decode).OfType<string>());

    private IEnumerable<Term> Spellable(Term formula)
    {
        var literals = Literals(formula).ToList();
        return inputs.Numbers.Where(number => number.Shape.Kind == ScalarKind.Text).Select(text =>
            (text.Unknown >= (text.Shape.ExpectsNull || inputs.Scope.IsFine ? 0 : 1)) | Term.Or(literals.Select(literal => text.Unknown.Is(literal))));
    }

    // Distances count in units that people would pick, from a value that they would pick.
    private Term Near((Term Unknown, ScalarShape Shape) number, int low, int high)
    {
        var (unknown, shape) = number;
        var step = inputs.Step(shape);
        var centre = shape.Kind switch
        {
            ScalarKind.Date => NewYear / TimeSpan.TicksPerDay,
            ScalarKind.DateAndTime or ScalarKind.Instant => NewYear / step,
            _ => 0,
        };
        return shape.Kind switch
        {
            ScalarKind.Text or ScalarKind.Identifier => unknown.IsWithin(new(1, high + 1)),
            ScalarKind.Character => unknown.IsWithin(new('a', 'a' + Math.Min(high, 25))),
            ScalarKind.Enumeration when shape.Names is { Count: > 0 } names && high <= 100 => Term.Or(names.Select(name => unknown.Is(name.Value))),
            ScalarKind.Amount when high <= 10 => Term.Or(Enumerable.Range(low, high - low + 1).Select(whole => unknown.Is(whole * ScalarShape.AmountUnit / step))),
            ScalarKind.Amount => unknown.IsWithin(new(low * ScalarShape.AmountUnit / step, high * ScalarShape.AmountUnit / step)),
            _ => unknown.IsWithin(new(centre + low, centre + high)),
        };
    }

    // Takes as many wishes as can hold together, earlier ones first.
    private void Prefer(List<Term> wishes)
    {
        if (!Accept(wishes) && wishes.Count > 1)
        {
            Prefer(wishes.GetRange(0, wishes.Count / 2));
            Prefer(wishes.GetRange(wishes.Count / 2, wishes.Count - (wishes.Count / 2)));
        }
    }

    private bool AcceptWithin(int limit) => Accept([.. inputs.Numbers.Select(number => Near(number, -limit, limit))]);

    private bool Accept(List<Term> wishes)
    {
        List<Term> all = [.. required, .. wishes];
        if ((Confirmed(model, wishes) ?? Confirmed(reasoner.Guess(all, quickly: true), all)) is not { } better)
        {
            return false;
        }

        model = better;
        required.AddRange(wishes);
        return true;
    }
}
