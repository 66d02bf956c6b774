using Joinery.Prover.Terms;

namespace Joinery.Prover.Solving.SmtLib;

/// <summary>
/// Groups the numbers that must share a sort. A group with a bit operator and only bounded terms is written as
/// bit-vectors, and any other as integers.
/// </summary>
internal sealed class NumberLayout
{
    private const int Result = -1;

    private readonly Dictionary<Term, Group> terms = [];
    private readonly Dictionary<(Function Function, int Position), Group> positions = [];

    /// <param name="parts">Every part of the query, parts before what holds them.</param>
    public NumberLayout(IReadOnlyList<Term> parts)
    {
        foreach (var term in parts.Where(term => !term.IsConstant))
        {
            var group = terms[term] = new Group();
            if (term.Sort == Sort.Number)
            {
                group.Hold(term);
            }

            var function = term.Op == Op.Apply ? Function.Of(term) : (Function?)null;
            if (function is not null)
            {
                group.Join(Position(function.Value, Result));
            }

            for (var i = 0; i < term.Arguments.Count; i++)
            {
                if (term.Arguments[i].Sort == Sort.Number)
                {
                    Place(term.Arguments[i], function is null ? group : Position(function.Value, i));
                }
            }
        }
    }

    /// <summary>The syntax of a number that is not a constant, or of the operands of a comparison.</summary>
    public NumberSyntax Of(Term term) => terms[term].Syntax;

    public NumberSyntax OfArgument(Function function, int position) => positions[(function, position)].Syntax;

    // A constant is written in the sort of whatever uses it, so it links nothing.
    private void Place(Term number, Group group)
    {
        if (number.IsConstant)
        {
            group.Hold(number);
        }
        else
        {
            group.Join(terms[number]);
        }
    }

    private Group Position(Function function, int position) =>
        positions.TryGetValue((function, position), out var group) ? group : positions[(function, position)] = new Group();

    /// <summary>A node of a union-find forest. Only a root's fields count.</summary>
    private sealed class Group
    {
        private Group? parent;
        private Interval range = Interval.Exactly(0);
        private Interval bitOperands = Interval.Exactly(0);
        private bool hasBitOperator;
        private NumberSyntax? syntax;

        public NumberSyntax Syntax => Root().syntax ??= Root().Choose();

        public void Hold(Term number)
        {
            var root = Root();

            // An absolute value may be taken of a divisor, and needs room too.
            root.range = root.range.Hull(number.Range).Hull(number.Op is Op.Divide or Op.Remainder ? number.Arguments[1].Range.Times(Interval.Exactly(-1)) : Interval.Exactly(0));
            root.hasBitOperator |= number.Op is Op.BitAnd or Op.BitOr or Op.BitXor;
            if (IntegerSyntax.NeedsBits(number))
            {
                root.bitOperands = root.bitOperands.Hull(number.Arguments[0].Range).Hull(number.Arguments[1].Range);
            }
        }

        public void Join(Group other)
        {
            var (mine, theirs) = (Root(), other.Root());
            if (mine != theirs)
            {
                mine.parent = theirs;
                theirs.range = theirs.range.Hull(mine.range);
                theirs.bitOperands = theirs.bitOperands.Hull(mine.bitOperands);
                theirs.hasBitOperator |= mine.hasBitOperator;
            }
        }

        private NumberSyntax Choose() => hasBitOperator && range is (not null, not null)
            ? new BitVectorSyntax(BitVectorSyntax.WidthOf(range))
            : new IntegerSyntax(new(BitVectorSyntax.WidthOf(bitOperands)));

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
