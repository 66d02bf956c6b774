using System.Numerics;

namespace Joinery.Prover.Terms;

/// <summary>An immutable formula or number, equal by structure. The factories simplify as they build.</summary>
public sealed partial class Term : IEquatable<Term>
{
    private static long created;

    private readonly long age = Interlocked.Increment(ref created);
    private readonly int hash;
    private readonly Term[] arguments;
    private readonly Term[] bound;
    private readonly Term[] free;

    // An older term found equal to this one. It keeps comparison linear on terms that share parts.
    private Term? twin;

    private Term(Op op, Sort sort, Term[] arguments, Interval range = default, BigInteger number = default, Symbol? symbol = null, Term[]? bound = null, string? label = null, int height = 0)
    {
        Interruption.Check();
        Op = op;
        Sort = sort;
        this.arguments = arguments;
        Range = range;
        Number = number;
        Symbol = symbol;
        this.bound = bound ?? [];
        Label = label;
        HasSumOrBest = op is Op.Sum or Op.Best;
        Height = Math.Max(height, this.bound.Length == 0 ? 0 : this.bound[0].Height);
        hash = unchecked(((int)op * 31) + number.GetHashCode() + (symbol?.GetHashCode() ?? 0) + (Height * 7919));
        free = op == Op.Variable ? [this] : [];
        foreach (var argument in arguments)
        {
            hash = unchecked((((hash << 5) | (hash >>> 27)) * 486187739) + argument.hash);
            Height = Math.Max(Height, argument.Height);
            HasSumOrBest |= argument.HasSumOrBest;
            Depth = Math.Max(Depth, argument.Depth + 1);
            free = Union(free, argument.free);
        }

        if (this.bound.Length > 0)
        {
            free = [.. free.Where(IsNotBound)];
        }
    }

    public Op Op { get; }

    public Sort Sort { get; }

    public IReadOnlyList<Term> Arguments => arguments;

    public Interval Range { get; }

    /// <summary>A constant's value (1 for true), a variable's position, or the coordinate that <see cref="Op.Best"/> gives.</summary>
    public BigInteger Number { get; }

    public Symbol? Symbol { get; }

    /// <summary>The numeric variables that this term binds in its arguments.</summary>
    public IReadOnlyList<Term> Bound => bound;

    public IReadOnlyList<Term> FreeVariables => free;

    /// <summary>Marks sums that are one quantity in different states. It has no effect on the value.</summary>
    public string? Label { get; }

    /// <summary>Binders are numbered from the inside out, so that equal formulas have equal variables and none is captured.</summary>
    public int Height { get; }

    /// <summary>The longest chain of arguments below this term, and so how deep a recursion over it goes.</summary>
    public int Depth { get; }

    public bool HasSumOrBest { get; }

    public bool IsConstant => Op == Op.Constant;

    public bool IsTrue => IsConstant && Sort == Sort.Bool && Number.IsOne;

    public bool IsFalse => IsConstant && Sort == Sort.Bool && Number.IsZero;

    public bool Equals(Term? other)
    {
        if (other is null || hash != other.hash)
        {
            return false;
        }

        return ReferenceEquals(Oldest(), other.Oldest()) || IsTwinAtOnce(other) || HasPartsOf(other);
    }

    public override bool Equals(object? obj) => Equals(obj as Term);

    public override int GetHashCode() => hash;

    public override string ToString() => Op switch
    {
        Op.Constant when Sort == Sort.Bool => IsTrue ? "true" : "false",
        Op.Constant => FormattableString.Invariant($"{Number}"),
        Op.Variable => FormattableString.Invariant($"x{Height}_{Number}"),
        Op.Apply when Arguments.Count == 0 => Symbol!.Name,
        _ => $"({Symbol?.Name ?? Op.ToString()} {string.Join(" ", Bound.Concat(Arguments))})",
    };

    /// <summary>Each distinct part of the terms once, parts before what holds them.</summary>
    public static IReadOnlyList<Term> PartsOf(IEnumerable<Term> terms)
    {
        var parts = new List<Term>();
        var seen = new HashSet<Term>();
        var pending = new Stack<(Term Term, bool Expanded)>(terms.Reverse().Select(term => (term, false)));
        while (pending.Count > 0)
        {
            Interruption.Check();
            var (term, expanded) = pending.Pop();
            if (expanded)
            {
                parts.Add(term);
            }
            else if (seen.Add(term))
            {
                pending.Push((term, true));
                for (var i = term.arguments.Length - 1; i >= 0; i--)
                {
                    pending.Push((term.arguments[i], false));
                }
            }
        }

        return parts;
    }

    public static Term Apply(Symbol symbol, params IEnumerable<Term> arguments) => Applied(symbol, [.. arguments]);

    private static Term Applied(Symbol symbol, Term[] given) =>
        symbol.Compute is { } compute && given.All(argument => argument.IsConstant) && compute([.. given.Select(argument => argument.Number)]) is { } value
            ? (symbol.Result == Sort.Bool ? !value.IsZero : Of(value))
            : new(Op.Apply, symbol.Result, given, symbol.Range, symbol: symbol);

    private static int IndexOf(Term[] terms, Term wanted)
    {
        for (var i = 0; i < terms.Length; i++)
        {
            if (terms[i].Equals(wanted))
            {
                return i;
            }
        }

        return -1;
    }

    // Most terms have the variables of one of their arguments, and share its array.
    private static Term[] Union(Term[] first, Term[] second)
    {
        if (first.Length == 0 || first == second)
        {
            return second;
        }

        var all = first;
        foreach (var variable in second)
        {
            all = IndexOf(first, variable) < 0 ? [.. all, variable] : all;
        }

        return all;
    }

    private static void Unite(Term one, Term other)
    {
        var (older, younger) = one.age < other.age ? (one, other) : (other, one);
        if (!ReferenceEquals(older, younger))
        {
            younger.twin = older;
        }
    }

    private bool IsNotBound(Term variable) => IndexOf(bound, variable) < 0;

    private bool IsTwinAtOnce(Term other)
    {
        if (!HasHeadOf(other))
        {
            return false;
        }

        for (var i = 0; i < arguments.Length; i++)
        {
            if (!ReferenceEquals(arguments[i].Oldest(), other.arguments[i].Oldest()))
            {
                return false;
            }
        }

        Unite(Oldest(), other.Oldest());
        return true;
    }

    // With its own stack, since overflowing the thread's would end the compiler.
    private bool HasPartsOf(Term other)
    {
        var pending = new Stack<(Term Left, Term Right, bool Matched)>();
        pending.Push((this, other, false));
        while (pending.Count > 0)
        {
            var (left, right, matched) = pending.Pop();
            Term mine = left.Oldest(), theirs = right.Oldest();
            if (ReferenceEquals(mine, theirs))
            {
                continue;
            }

            if (matched)
            {
                Unite(mine, theirs);
                continue;
            }

            if (!left.HasHeadOf(right))
            {
                return false;
            }

            pending.Push((left, right, true));
            for (var i = 0; i < left.arguments.Length; i++)
            {
                pending.Push((left.arguments[i], right.arguments[i], false));
            }
        }

        return true;
    }

    private bool HasHeadOf(Term other) =>
        hash == other.hash && Op == other.Op && Sort == other.Sort && Number == other.Number && Height == other.Height && Symbol == other.Symbol
        && Label == other.Label && arguments.Length == other.arguments.Length && (bound == other.bound || bound.SequenceEqual(other.bound));

    private Term Oldest()
    {
        var term = this;
        while (term.twin is { } older)
        {
            term = older;
        }

        return term;
    }

    private Term Expect(Sort sort) => Sort == sort ? this : throw new InvalidOperationException($"Expected a {sort} term but got a {Sort} one.");
}
