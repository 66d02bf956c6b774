using Joinery.Prover.Terms;

namespace Joinery.Prover.Solving.SmtLib;

/// <summary>
/// Chooses the sort of each number. Bounded numbers that meet in an operation or a function form a group, which is
/// written as bit-vectors if its bit operators call for it. An operation on an unbounded number is on integers, and
/// numbers are converted where the two meet.
/// </summary>
internal sealed class NumberLayout
{
    private const int Result = -1;

    private readonly Dictionary<Term, (Interval Range, Group? Group)> terms = [];
    private readonly Dictionary<(Function Function, int Position), Group?> positions = [];
    private readonly bool usesBits;

    /// <param name="parts">Every part of the query, parts before what holds them.</param>
    public NumberLayout(IReadOnlyList<Term> parts)
    {
        usesBits = parts.Any(term => term.Op is Op.BitAnd or Op.BitOr or Op.BitXor);
        if (!usesBits)
        {
            return;
        }

        // Equal terms may know different ranges, each of them true. Only these are consulted.
        foreach (var term in parts)
        {
            terms.Add(term, (term.Range, null));
        }

        foreach (var term in parts.Where(term => term.Op == Op.Apply))
        {
            foreach (var (number, position) in Operands(term).Append((term, Result)))
            {
                var key = (Function.Of(term), position);
                positions[key] = !IsBounded(number) ? null : positions.TryGetValue(key, out var group) ? group : new();
            }
        }

        foreach (var term in parts.Where(term => !term.IsConstant))
        {
            var group = term.Op == Op.Apply ? positions[(Function.Of(term), Result)]
                : (term.Sort == Sort.Bool || IsBounded(term)) && Operands(term).All(operand => IsBounded(operand.Number)) ? new Group()
                : null;
            terms[term] = (term.Range, group);
            group?.Compute(term);
            foreach (var (number, position) in Operands(term))
            {
                Connect(number, GroupAt(term, position));
            }
        }
    }

    /// <summary>The syntax of a number that is not a constant, or of the operands of a comparison.</summary>
    public NumberSyntax Of(Term term) => (usesBits ? terms[term].Group?.Syntax : null) ?? IntegerSyntax.Instance;

    /// <summary>The syntax in which a term takes one of its arguments.</summary>
    public NumberSyntax OfArgument(Term term, int position) => (usesBits ? GroupAt(term, position)?.Syntax : null) ?? IntegerSyntax.Instance;

    private static IEnumerable<(Term Number, int Position)> Operands(Term term) =>
        term.Arguments.Select((argument, position) => (argument, position)).Where(operand => operand.argument.Sort == Sort.Number);

    private bool IsBounded(Term term) => terms[term].Range is (not null, not null);

    private Group? GroupAt(Term term, int position) => term.Op == Op.Apply ? positions[(Function.Of(term), position)] : terms[term].Group;

    // A constant is written in the sort of whatever uses it, so it links nothing.
    private void Connect(Term number, Group? user)
    {
        var (range, own) = terms[number];
        user?.Hold(range);
        if (own is not null && user is not null)
        {
            user.Join(own);
        }
        else if (!number.IsConstant)
        {
            (own ?? user)?.MeetIntegers();
        }
    }

    /// <summary>A node of a union-find forest. Only a root's fields count.</summary>
    private sealed class Group
    {
        private Group? parent;
        private Interval range = Interval.Exactly(0);
        private Traits traits;
        private NumberSyntax? syntax;

        [Flags]
        private enum Traits
        {
            Masks = 1,
            CombinesUnknownBits = 2,
            MeetsIntegers = 4,
        }

        public NumberSyntax Syntax => Root().syntax ??= Root().Choose();

        public void Hold(Interval values) => Root().range = Root().range.Hull(values);

        public void MeetIntegers() => Root().traits |= Traits.MeetsIntegers;

        public void Compute(Term term)
        {
            if (term.Sort == Sort.Number)
            {
                Hold(term.Range);
            }

            if (term.Op is Op.Divide or Op.Remainder)
            {
                // Bit-vectors divide by the divisor's magnitude.
                Hold(Interval.Exactly(-term.Arguments[1].Number));
            }
            else if (term.Op is Op.BitAnd or Op.BitOr or Op.BitXor)
            {
                Root().traits |= term.Arguments.Any(operand => operand.IsConstant) ? Traits.Masks : Traits.CombinesUnknownBits;
            }
        }

        public void Join(Group other)
        {
            var (mine, theirs) = (Root(), other.Root());
            if (mine != theirs)
            {
                mine.parent = theirs;
                theirs.Hold(mine.range);
                theirs.traits |= mine.traits;
            }
        }

        // Integers express a constant mask exactly, and Z3 is slow at conversions.
        private NumberSyntax Choose() => traits == Traits.Masks || traits.HasFlag(Traits.CombinesUnknownBits)
            ? new BitVectorSyntax(BitVectorSyntax.WidthOf(range))
            : IntegerSyntax.Instance;

        private Group Root()
        {
            var group = this;
            while (group.parent is { } above)
            {
                group.parent = above.parent ?? above;
                group = group.parent;
            }

            return group;
        }
    }
}
