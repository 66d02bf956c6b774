using System.Globalization;
using System.Text;
using Joinery.Prover.Terms;

namespace Joinery.Prover.Solving.SmtLib;

/// <summary>
/// Writes terms as nested <c>let</c>s: a closed part once, and any other part once in each quantifier that binds it.
/// Z3 reads a chain of <c>define-fun</c>s in quadratic time, and a chain of <c>let</c>s in linear time.
/// </summary>
internal sealed class FormulaWriter(NumberLayout layout, IReadOnlyDictionary<Function, string> functions, StringBuilder script)
{
    // Text this short costs less to repeat than to name.
    private const int LongestUnnamed = 24;

    private readonly Scope outermost = new([], parent: null, script);
    private readonly StringBuilder scratch = new();
    private readonly Dictionary<Term, string> leaves = [];
    private int named;

    /// <summary>Text for a closed term that is valid inside <see cref="Close"/>.</summary>
    public string Name(Term term) => Name(term, outermost);

    /// <summary>Puts a formula inside the definitions, which are in the script already.</summary>
    public void Close(string formula) => outermost.Close(formula);

    private string Name(Term root, Scope scope)
    {
        var pending = new Stack<(Term Term, bool Expanded)>();
        pending.Push((root, false));
        while (pending.Count > 0)
        {
            var (term, expanded) = pending.Pop();
            if (expanded)
            {
                Define(term, scope.HomeOf(term));
            }
            else if (Known(term, scope) is null)
            {
                pending.Push((term, true));
                for (var i = term.Op == Op.Forall ? -1 : term.Arguments.Count - 1; i >= 0; i--)
                {
                    pending.Push((term.Arguments[i], false));
                }
            }
        }

        return Known(root, scope)!;
    }

    private string? Known(Term term, Scope scope) => term.Arguments.Count > 0 ? scope.HomeOf(term).Find(term)
        : leaves.TryGetValue(term, out var name) ? name
        : leaves[term] = term switch
        {
            { Op: Op.Apply } => functions[Function.Of(term)],
            { IsConstant: true, Sort: Sort.Number } => IntegerSyntax.Instance.Literal(term.Number),
            _ => term.ToString(),
        };

    private void Define(Term term, Scope scope)
    {
        if (term.Op == Op.Forall)
        {
            var inside = new Scope([.. term.Bound], scope, new("(forall ("));
            inside.Text.Append(string.Join(" ", term.Bound.Select(variable => $"({Known(variable, inside)} Int)"))).Append(") ");
            inside.Close(Name(term.Arguments[0], inside));
            scope.Let(term, NextName(), inside.Text.Append(')').ToString());
        }
        else if (TextOf(term, scope) is var text && text.Length <= LongestUnnamed)
        {
            scope.Spell(term, text);
        }
        else
        {
            scope.Let(term, NextName(), text);
        }
    }

    private string TextOf(Term term, Scope scope)
    {
        if (HeadOf(term) is not { } head)
        {
            var (left, right) = (Operand(term, 0, scope), Operand(term, 1, scope));
            return term.Op == Op.AtMost ? layout.Of(term).AtMost(left, right) : layout.Of(term).Operation(term, left, right);
        }

        scratch.Clear().Append('(').Append(head);
        for (var i = 0; i < term.Arguments.Count; i++)
        {
            scratch.Append(' ').Append(Operand(term, i, scope));
        }

        return scratch.Append(')').ToString();
    }

    private string NextName() => "t" + named++.ToString(CultureInfo.InvariantCulture);

    private string? HeadOf(Term term) => term.Op switch
    {
        Op.Apply => functions[Function.Of(term)],
        Op.Not => "not",
        Op.And => "and",
        Op.Or => "or",
        Op.If => "ite",
        Op.Equal => "=",
        _ => null,
    };

    private string Operand(Term term, int position, Scope scope) => term.Arguments[position] switch
    {
        { Sort: Sort.Bool } truth => Known(truth, scope)!,
        { IsConstant: true } constant => layout.OfArgument(term, position) is BitVectorSyntax bits ? bits.Literal(constant.Number) : Known(constant, scope)!,
        var number => layout.OfArgument(term, position).Convert(Known(number, scope)!, layout.Of(number)),
    };

    private sealed class Scope(Term[] bound, Scope? parent, StringBuilder text)
    {
        private readonly Dictionary<Term, string> names = [];
        private int lets;

        public StringBuilder Text => text;

        /// <summary>The outermost scope in which the term means the same as here.</summary>
        public Scope HomeOf(Term term) => parent is null || term.Mentions(bound) ? this : parent.HomeOf(term);

        public string? Find(Term term) => names.TryGetValue(term, out var name) ? name : null;

        public void Spell(Term term, string spelling) => names.Add(term, spelling);

        public void Let(Term term, string name, string definition)
        {
            Spell(term, name);
            text.Append("(let ((").Append(name).Append(' ').Append(definition).Append("))\n");
            lets++;
        }

        public void Close(string formula) => text.Append(formula).Append(')', lets);
    }
}
