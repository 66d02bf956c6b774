using Joinery.Prover.Terms;

namespace Joinery.Prover.Solving.SmtLib;

/// <summary>What the solver declares once: a symbol with the sorts of its arguments.</summary>
internal readonly record struct Function(Symbol Symbol, string ArgumentSorts)
{
    private static readonly string[] OfNumbers = [.. Enumerable.Range(0, 16).Select(count => new string('n', count))];

    public static Function Of(Term application) => new(application.Symbol!, SortsOf(application.Arguments));

    private static string SortsOf(IReadOnlyList<Term> arguments)
    {
        var isPlain = arguments.Count < OfNumbers.Length;
        for (var i = 0; isPlain && i < arguments.Count; i++)
        {
            isPlain = arguments[i].Sort == Sort.Number;
        }

        return isPlain ? OfNumbers[arguments.Count] : new([.. arguments.Select(argument => argument.Sort == Sort.Bool ? 'b' : 'n')]);
    }
}
