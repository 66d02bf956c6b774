using Joinery.Prover.Terms;

namespace Joinery.Prover.Solving.SmtLib;

/// <summary>What the solver declares once: a symbol with the sorts of its arguments.</summary>
internal readonly record struct Function(Symbol Symbol, string ArgumentSorts)
{
    public static Function Of(Term application) =>
        new(application.Symbol!, new string([.. application.Arguments.Select(argument => argument.Sort == Sort.Bool ? 'b' : 'n')]));
}
