namespace Joinery.Prover.Terms;

public sealed partial class Term
{
    public static Term True { get; } = new(Op.Constant, Sort.Bool, [], number: 1);

    public static Term False { get; } = new(Op.Constant, Sort.Bool, []);

    public static implicit operator Term(bool value) => value ? True : False;

    public static Term operator !(Term term) => term.Expect(Sort.Bool) switch
    {
        { IsConstant: true } => term.IsFalse,
        { Op: Op.Not } => term.Arguments[0],
        _ => new(Op.Not, Sort.Bool, [term]),
    };

    public static Term operator &(Term left, Term right) => Connect(Op.And, [left, right], decisive: False);

    public static Term operator |(Term left, Term right) => Connect(Op.Or, [left, right], decisive: True);

    public static Term And(params IEnumerable<Term> terms) => Connect(Op.And, terms as Term[] ?? [.. UpTo(False, terms)], decisive: False);

    public static Term Or(params IEnumerable<Term> terms) => Connect(Op.Or, terms as Term[] ?? [.. UpTo(True, terms)], decisive: True);

    public static Term If(Term condition, Term then, Term otherwise)
    {
        otherwise.Expect(then.Sort);
        if (condition.Expect(Sort.Bool).IsConstant)
        {
            return condition.IsTrue ? then : otherwise;
        }

        if (condition.Op == Op.Not)
        {
            return If(condition.Arguments[0], otherwise, then);
        }

        then = then.Op == Op.If && then.Arguments[0].Equals(condition) ? then.Arguments[1] : then;
        otherwise = otherwise.Op == Op.If && otherwise.Arguments[0].Equals(condition) ? otherwise.Arguments[2] : otherwise;
        return (then, otherwise) switch
        {
            _ when then.Equals(otherwise) => then,
            _ when condition.Op == Op.Equal && IndexOf(condition.arguments, then) >= 0 && IndexOf(condition.arguments, otherwise) >= 0 => otherwise,
            ({ IsTrue: true }, _) => condition | otherwise,
            ({ IsFalse: true }, _) => !condition & otherwise,
            (_, { IsTrue: true }) => !condition | then,
            (_, { IsFalse: true }) => condition & then,
            _ => new(Op.If, then.Sort, [condition, then, otherwise], then.Range.Hull(otherwise.Range)),
        };
    }

    public static Term AllEqual(IReadOnlyList<Term> left, IReadOnlyList<Term> right) => left.Count == right.Count
        ? And(left.Zip(right, (a, b) => a.Is(b)))
        : throw new InvalidOperationException("Points of different lengths cannot be compared.");

    /// <summary>Lexicographic order.</summary>
    public static Term Precedes(IReadOnlyList<Term> left, IReadOnlyList<Term> right)
    {
        var result = False;
        for (var i = left.Count - 1; i >= 0; i--)
        {
            result = (left[i] < right[i]) | (left[i].Is(right[i]) & result);
        }

        return result;
    }

    public Term Implies(Term consequence) => !this | consequence;

    public Term Is(Term other)
    {
        if (Equals(other.Expect(Sort)))
        {
            return True;
        }

        if (IsConstant && !other.IsConstant)
        {
            return other.Is(this);
        }

        if (Sort == Sort.Bool)
        {
            return other.IsConstant ? (other.IsTrue ? this : !this) : new(Op.Equal, Sort.Bool, [this, other]);
        }

        if (Range.Max < other.Range.Min || other.Range.Max < Range.Min)
        {
            return False;
        }

        return other.IsConstant && this is { Op: Op.If, Arguments: [var condition, { IsConstant: true } then, { IsConstant: true } otherwise] }
            ? If(condition, then.Is(other), otherwise.Is(other))
            : new(Op.Equal, Sort.Bool, [this, other]);
    }

    /// <summary>1 where this holds, and 0 elsewhere.</summary>
    public Term AsNumber() => Sort == Sort.Bool ? If(this, 1, 0) : this;

    // What follows a decisive term need not be built.
    private static IEnumerable<Term> UpTo(Term decisive, IEnumerable<Term> terms)
    {
        foreach (var term in terms)
        {
            yield return term;
            if (term.Equals(decisive))
            {
                yield break;
            }
        }
    }

    private static Term Connect(Op op, Term[] terms, Term decisive)
    {
        const int WidestFlattened = 8;
        var parts = new DistinctTerms();
        foreach (var term in terms)
        {
            if (term.Expect(Sort.Bool).Equals(decisive))
            {
                return decisive;
            }

            if (term.Op == op && term.arguments.Length <= WidestFlattened)
            {
                foreach (var part in term.arguments)
                {
                    parts.Add(part);
                }
            }
            else if (!term.IsConstant)
            {
                parts.Add(term);
            }
        }

        var found = parts.ToArray();
        foreach (var part in found)
        {
            if (part.Op == Op.Not && parts.Contains(part.arguments[0]))
            {
                return decisive;
            }
        }

        return found switch
        {
            [] => !decisive,
            [var only] => only,
            _ => new(op, Sort.Bool, found),
        };
    }

    /// <summary>Terms in the order of their first coming. Most connectives are too short to be worth a hash set.</summary>
    private struct DistinctTerms()
    {
        private const int MostScanned = 16;

        private readonly List<Term> list = new(4);
        private HashSet<Term>? set;

        public void Add(Term term)
        {
            if (set?.Add(term) ?? !Contains(term))
            {
                list.Add(term);
                set ??= list.Count > MostScanned ? [.. list] : null;
            }
        }

        public readonly bool Contains(Term term)
        {
            for (var i = 0; set is null && i < list.Count; i++)
            {
                if (list[i].Equals(term))
                {
                    return true;
                }
            }

            return set?.Contains(term) == true;
        }

        public readonly Term[] ToArray() => list.ToArray();
    }
}
