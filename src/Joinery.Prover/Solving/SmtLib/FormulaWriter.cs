using System.Text;
using Joinery.Prover.Terms;

namespace Joinery.Prover.Solving.SmtLib;

/// <summary>
/// Writes terms as nested <c>let</c>s: a closed part once, and any other part once in each quantifier that binds it.
/// Z3 reads a chain of <c>define-fun</c>s in quadratic time, and a chain of <c>let</c>s in linear time.
/// </summary>
internal sealed class FormulaWriter(NumberLayout layout, IReadOnlyDictionary<Function, string> functions)
{
    private readonly Scope outermost = new([], parent: null);
    private int named;

    /// <summary>Text for a closed term that is valid inside <see cref="Close"/>.</summary>
    public string Name(Term term) => Name(term, outermost);

    /// <summary>Puts a formula inside the definitions of all names given so far.</summary>
    public string Close(string formula) => outermost.Close(formula);

    private string Name(Term root, Scope scope)
    {
        var pending = new Stack<(Term Term, bool Expanded)>([(root, false)]);
        while (pending.Count > 0)
        {
            var (term, expanded) = pending.Pop();
            if (Known(term, scope) is not null)
            {
                continue;
            }

            if (expanded || term.Op == Op.Forall)
            {
                var home = scope.HomeOf(term);
                var text = Define(term, home);
                home.Let(term, $"t{NumberSyntax.Digits(named++)}", text);
                continue;
            }

            pending.Push((term, true));
            for (var i = term.Arguments.Count - 1; i >= 0; i--)
            {
                pending.Push((term.Arguments[i], false));
            }
        }

        return Known(root, scope)!;
    }

    private string? Known(Term term, Scope scope) => term switch
    {
        { IsConstant: true } or { Op: Op.Variable } => term.ToString(),
        { Op: Op.Apply, Arguments.Count: 0 } => functions[Function.Of(term)],
        _ => scope.HomeOf(term).Find(term),
    };

    private string Define(Term term, Scope scope)
    {
        if (term.Op == Op.Forall)
        {
            var inside = new Scope(term.Bound, scope);
            var body = Name(term.Arguments[0], inside);
            return $"(forall ({string.Join(" ", term.Bound.Select(variable => $"({variable} Int)"))}) {inside.Close(body)})";
        }

        string[] operands = [.. term.Arguments.Select((argument, position) => argument switch
        {
            { Sort: Sort.Bool } => Known(argument, scope)!,
            { IsConstant: true } => layout.OfArgument(term, position).Literal(argument.Number),
            _ => layout.OfArgument(term, position).Convert(Known(argument, scope)!, layout.Of(argument)),
        })];
        string Call(string head) => $"({head} {string.Join(" ", operands)})";
        return term.Op switch
        {
            Op.Apply => Call(functions[Function.Of(term)]),
            Op.Not => Call("not"),
            Op.And => Call("and"),
            Op.Or => Call("or"),
            Op.If => Call("ite"),
            Op.Equal => Call("="),
            Op.AtMost => layout.Of(term).AtMost(operands[0], operands[1]),
            _ => layout.Of(term).Operation(term, operands[0], operands[1]),
        };
    }

    private sealed class Scope(IReadOnlyList<Term> bound, Scope? parent)
    {
        private readonly Dictionary<Term, string> names = [];
        private readonly StringBuilder definitions = new();

        /// <summary>The outermost scope in which the term means the same as here.</summary>
        public Scope HomeOf(Term term) => parent is null || term.FreeVariables.Any(bound.Contains) ? this : parent.HomeOf(term);

        public string? Find(Term term) => names.TryGetValue(term, out var name) ? name : null;

        public void Let(Term term, string name, string text)
        {
            names.Add(term, name);
            definitions.Append("(let ((").Append(name).Append(' ').Append(text).Append("))\n");
        }

        public string Close(string formula) => definitions + formula + new string(')', names.Count);
    }
}
